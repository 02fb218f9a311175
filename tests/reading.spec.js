// What the page says of how a program and its state were read.

import { expect, test } from "./support/page.js";

test("the state is shown as it was understood, and its example suits the semantics", async ({ app, page }) => {
  await app.open({ semantics: "imp-pointers-small", program: "x := y" });
  await expect(app.state).toHaveAttribute("placeholder", "e.g. {x ↦ 0}, {0 ↦ 7}");
  await app.state.fill("α = {x ↦ 0, y ↦ 3}, ν = {0 ↦ 1, 3 ↦ 4}");
  await expect(page.locator(".understood")).toHaveText("Read as α = {x ↦ 0, y ↦ 3}, ν = [0 ↦ 1, 3 ↦ 4]");
  await app.state.fill("x ↦ 0, y ↦ 3, 0 ↦ 1");
  await expect(app.diagnostics).toContainText(/Initial state, column 1.*the variables are α/);
  await expect(page.locator(".source-warning")).toHaveCount(0);
});

test("another of a file's expressions can be picked, and a link keeps the choice", async ({ app, page }) => {
  await app.open({ semantics: "ml-cbv", program: "let d x = 2 * x;; d 1;; d 2;;", step: "99" });
  await expect(app.ending).toContainText("The result is 4");
  await page.getByLabel("Expression to run").selectOption({ label: "d 1" });
  await app.toEnd();
  await expect(app.ending).toContainText("The result is 2");
  await app.button("Share").click();
  await page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await page.reload();
  await expect(app.ending).toContainText("The result is 2");
});

test("a variable that is not declared can be, with one click", async ({ app }) => {
  await app.open({ semantics: "imp-bertot-big", program: "b := a + 1", state: "a=1", step: "99" });
  await app.button("Add “var b;”").click();
  await app.toEnd();
  await expect(app.ending).toContainText("[a ↦ 1, b ↦ 2]");
});

test("an expression alone is offered a semantics that steps it", async ({ app, page }) => {
  await app.open({ semantics: "imp-sos", program: "x + y", state: "x=1, y=2" });
  await page.getByRole("button", { name: /^Switch to IMP/ }).click();
  await app.next();
  await expect(app.rule).toContainText("Rule (AS1)");
  await app.toEnd();
  await expect(app.ending).toContainText("The result is 3.");
});
