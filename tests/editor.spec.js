import { expect, test } from "./support/page.js";

test("a new line keeps its indentation, and Tab indents until it is escaped", async ({ app, page }) => {
  await app.open({ program: "skip" });
  await app.program.fill("while x do (");
  for (const key of ["End", "Enter", "Tab", "a", "Enter", "b"]) await page.keyboard.press(key);
  await expect(app.program).toHaveJSProperty("value", "while x do (\n  a\n  b");
  await page.keyboard.press("Shift+Tab");
  await expect(app.program).toHaveJSProperty("value", "while x do (\n  a\nb");
  await expect(page.getByText("Esc, then Tab, leaves")).toBeVisible();
  // CodeMirror lets Tab through for two seconds after Escape, which a loaded machine may outlast.
  await page.evaluate(() => {
    const now = Date.now();
    Date.now = () => now;
  });
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(app.state).toBeFocused();
});

test("tabbing through the page passes the editor, and leaves its text alone", async ({ app, page }) => {
  await app.open({ program: "skip" });
  await app.button("Panel: Program").focus();
  await page.keyboard.press("Tab");
  await expect(app.program).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(app.state).toBeFocused();
  expect(await app.text()).toBe("skip");
});

test("the bracket at the caret is matched", async ({ app, page }) => {
  await app.open({ program: "x := (1 + (2 * 3))" });
  await app.program.press("End");
  await expect(page.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);
});

test("undo brings back the text that an example replaced, even after a visit to another view", async ({
  app,
  page,
}) => {
  await app.open();
  await app.program.fill("mine := 1; mine := 2");
  await app.button("Examples").click();
  await page.locator("[data-example]").first().click();
  await expect(app.program).not.toContainText("mine");
  await app.button("Reference").click();
  await app.button("Step").click();
  await app.program.press("ControlOrMeta+z");
  await expect(app.program).toHaveJSProperty("value", "mine := 1; mine := 2");
  await app.isAt("0 of 3");
});

test("marks fall on the right letters after characters of any width", async ({ app, page }) => {
  await app.open({ semantics: "ml-cbv", program: '(* 😀 é *) let s = "😀" in 1 + 2', step: "2" });
  await expect.poll(async () => (await page.locator(".source-redex").allTextContents()).join("")).toBe("1 + 2");
  await expect(app.program.locator(".keyword")).toHaveText(["let", "in"]);
});

test("a long text is drawn by window, and the redex is brought into it", async ({ app, page }) => {
  const program = `${"// filler\n".repeat(3000)}last := 1`;
  await app.open({ program });
  expect(await page.locator(".cm-line").count()).toBeLessThan(200);
  expect(await app.text()).toBe(program);
  await app.next();
  await expect(page.locator(".source-redex").first()).toBeInViewport();
});
