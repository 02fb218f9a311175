// Comparing two programs.

import { expect, LONG, test } from "./support/page.js";

/** @param {import("./support/page.js").App} app @param {string[]} programs */
async function compare(app, programs) {
  await app.button("Compare").click();
  await app.button("Two programs").press("Enter");
  for (const [side, name] of ["First program", "Second program"].entries()) {
    await app
      .region(name)
      .getByRole("textbox")
      .fill(programs[side] ?? "");
  }
}

test("aliased pointers tell two programs apart, and both runs open on them", async ({ app, page }) => {
  const programs = ["x <- *x + 1; y <- *y * 2", "y <- *y * 2; x <- *x + 1"];
  await app.open();
  await compare(app, programs);
  await expect(app.region("Verdict")).toContainText("The first program finishes with *0 = 2.", LONG);
  await expect(app.region("Verdict")).toContainText("The second program finishes with *0 = 1.");
  for (const [side, name] of ["Step through the first", "Step through the second"].entries()) {
    await app.button(name).click();
    await expect(app.program).toHaveJSProperty("value", programs[side] ?? "");
    await expect(app.state).toHaveValue("x=0, y=0, &x=100, &y=200");
    await app.toEnd();
    await expect(app.ending).toContainText(`0 ↦ ${2 - side}`);
    await app.button("Compare").click();
  }
  await page.reload();
  await app.button("Compare").click();
  await app.button("Two programs").click();
  await expect(app.region("Second program").getByRole("textbox")).toHaveJSProperty("value", programs[1] ?? "");
});

test("with no difference, the page counts the undecided states and claims no proof", async ({ app }) => {
  test.slow();
  await app.open();
  await compare(app, ["while x do x := x - 1", "x := 0"]);
  await expect(app.region("Verdict")).toContainText(/No difference found.*were undecided.*not a proof/, LONG);
});

test("an error names its program, and the other comparison is still there", async ({ app }) => {
  await app.open();
  await compare(app, ["skip", "x := "]);
  await expect(app.diagnostics).toContainText("Second program, line 1");
  await app.button("Two semantics").click();
  await expect(app.region("How they correspond")).toBeVisible();
});
