import { COUNTDOWN, expect, test } from "./support/page.js";

test("a tree is built goal first, and its result comes down", async ({ app }) => {
  await app.open({ semantics: "imp-big", program: "x := 1; skip" });
  const conclusions = app.derivation.locator(".conclusion");
  await expect(conclusions).toHaveText(["[x ↦ 0] ⊢ x := 1; skip ⇒ ?"]);
  await app.next(3);
  await expect(conclusions).toHaveText([
    "[x ↦ 0] ⊢ x := 1; skip ⇒ ?",
    "[x ↦ 0] ⊢ x := 1 ⇒ [x ↦ 1]",
    "[x ↦ 1] ⊢ skip ⇒ ?",
  ]);
  await app.next(2);
  await expect(conclusions.first()).toHaveText("[x ↦ 0] ⊢ x := 1; skip ⇒ [x ↦ 1]");
  await expect(app.rule).toContainText("Running x := 1; skip from [x ↦ 0] ends in [x ↦ 1]");
  await app.settle();
  const [below, left, right] = await Promise.all((await conclusions.all()).map((it) => it.boundingBox()));
  expect(left.y).toBeLessThan(below.y);
  expect(left.x + left.width).toBeLessThan(right.x);
});

test("a subtree folds, opens, takes the focus and gives it back", async ({ app, page }) => {
  await app.open({ semantics: "imp-big", program: COUNTDOWN, step: "33" });
  const node = (number) => app.derivation.locator(`[data-node="${number}"]`);
  await node(4).locator(".conclusion").first().click();
  await expect(app.rule).toContainText("Rule (while)");
  await app.button("Fold these premises").click();
  await expect(node(5)).toHaveCount(0);
  await app.button("⋮ 12 rules").click();
  await app.button("Focus on this subtree").click();
  await expect(node(0)).toHaveCount(0);
  await app.button("Whole tree").click();
  await expect(node(0)).toHaveCount(1);

  const frame = page.locator(".frame");
  const overflows = () => frame.evaluate((it) => it.scrollWidth > it.clientWidth);
  for (let click = 0; click < 4; click++) await app.button("Zoom in").click();
  await expect.poll(overflows).toBe(true);
  await app.button("Fit").click();
  await expect.poll(overflows).toBe(false);
  await app.button("Show as an outline").click();
  await expect(node(4)).toHaveAttribute("aria-level", "3");
});

test("a derivation 100,000 turns deep opens and can be browsed", async ({ app }) => {
  test.slow();
  await app.open({ semantics: "imp-big", program: "x := 100000; while x do x := x - 1" });
  await app.toEnd();
  await app.button("⋮ 99,998 more turns").click();
  // The turns that come out of the gap are those that it no longer counts.
  await expect(app.button("⋮ 99,998 more turns")).toHaveCount(0);
  await app.settle();
  const hidden = Number((await app.button(/more turns/).innerText()).replace(/\D/g, ""));
  await expect(app.derivation.getByRole("button", { name: "(while)", exact: true })).toHaveCount(100_000 - hidden);
  await app.slider.fill("150003");
  await expect(app.rule).toContainText("The test x is 50000");
});

test("without a derivation, the partial tree says why", async ({ app }) => {
  await app.open({ semantics: "ml-cbv-big", program: "1 + (2 + y)", step: "99" });
  await expect(app.derivation).toContainText("no rule applies");
  await expect(app.ending).toContainText("y is a free variable");
  await app.program.fill("(fun x -> x x) (fun x -> x x)");
  await app.toEnd();
  await expect(app.ending).toContainText("needs a derivation of itself");
});

test("small beside big: a subtree marks its steps, and a step its node", async ({ app, page }) => {
  await app.open({ semantics: "imp-big", versus: "imp-continuation", program: COUNTDOWN });
  await app.trace.getByRole("button", { name: "Go to step 11", exact: true }).click();
  await expect(app.derivation.locator(".current")).toHaveAttribute("data-node", "10");
  await app.derivation.locator('[data-node="9"] .conclusion').first().click();
  await expect(app.trace.locator(".marked .number")).toHaveText(["10", "11", "12"]);
  await expect(app.region("How they correspond")).toContainText("Steps 10 to 12 do the same work");
  await app.isAt("12 of 17");
  await page.getByLabel("Compared with").selectOption("imp-sos");
  await app.isAt("0 of 12");
});

test("two small-step runs are aligned, and by value is told from by name", async ({ app }) => {
  await app.open({ semantics: "imp-continuation", versus: "imp-sos", program: COUNTDOWN });
  await expect(app.trace.locator(".rearranges .number")).toHaveText(["1", "3", "6", "10", "14"]);
  await app.open({ semantics: "ml-cbv", versus: "ml-cbn", program: "(fun x -> x + x) (1 + 2)" });
  const words = app.region("How they correspond");
  await expect(words).toContainText("first part at step 1");
  await expect(words.getByRole("row", { name: "1 + 2" }).getByRole("cell")).toHaveText(["1", "2"]);
});

test("on a projector, Compare shows the whole tree above the steps and the controls", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open({ semantics: "imp-continuation", versus: "imp-big", program: COUNTDOWN, step: "9" });
  // The browser rounds the area of a scaled box.
  await expect(app.derivation.locator('[data-node="0"]')).toBeInViewport({ ratio: 0.9999 });
  await expect(app.trace.locator("[aria-current]")).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".controls")).toBeInViewport({ ratio: 1 });
});

test("what the reader unfolds stays open, and nothing else folds", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  const program = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 4";
  await app.open({ semantics: "ml-cbv-big", program, step: "9999" });
  const shown = async () => {
    await app.settle();
    return app.derivation.locator(".node").evaluateAll((all) => all.map((node) => node.dataset.node));
  };
  for (let click = 0; click < 4; click++) {
    const before = await shown();
    await app.derivation.locator(".unfold").last().click();
    const after = await shown();
    expect(after).toEqual(expect.arrayContaining(before));
    expect(after.length).toBeGreaterThan(before.length);
  }
});

test("factorial 3 is whole and legible in the window, and a larger tree has an overview", async ({ app, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  const factorial = (n) => `n := ${n}; f := 1; while n do (f := f * n; n := n - 1)`;
  await app.open({ semantics: "imp-big", program: factorial(3) });
  await app.button("Whole window").click();
  await app.settle();
  const whole = app.region("Whole derivation");
  // Two sequences, two assignments, four rules for each of three turns, and the last test.
  await expect(whole.locator(".node")).toHaveCount(17);
  for (const part of await whole.locator(".conclusion, .side").all())
    await expect(part).toBeInViewport({ ratio: 0.99 });
  const size = await whole
    .locator(".drawing")
    .evaluate(
      (it) => (Number.parseFloat(getComputedStyle(it).fontSize) * it.getBoundingClientRect().width) / it.offsetWidth,
    );
  expect(size).toBeGreaterThan(13);
  await expect(whole.locator(".overview")).toBeHidden();
  await app.dismiss();

  await app.program.fill(factorial(12));
  await app.button("Whole window").click();
  await app.settle();
  const scrolled = () => whole.locator(".frame").evaluate((frame) => frame.scrollLeft);
  await whole.locator(".overview").click({ position: { x: 4, y: 40 } });
  await expect.poll(scrolled).toBe(0);
  await whole.locator(".overview").click({ position: { x: 240, y: 40 } });
  await expect.poll(scrolled).toBeGreaterThan(1000);
});

test("a goal grows from its parent's parts, and a result travels down", async ({ app }) => {
  await app.open({ semantics: "ml-cbv-big", program: "if true then 7 else 8", step: "2" });
  expect(await app.flights("Next step")).toEqual(["7 normal"]);
  await app.next();
  expect(await app.flights("Next step")).toEqual(["7 normal"]);
  await expect(app.rule.locator(".sentence")).toContainText("7");
});

test("Compare marks each side's redex and rule, and plays both", async ({ app }) => {
  await app.open({ semantics: "ml-cbv", versus: "ml-cbn", program: "(fun x -> x + x) (1 + 2)" });
  const [first, second] = [app.configuration, app.region("Configuration, second semantics")];
  expect(await app.flights("Next step")).toEqual(["(x) + (x) normal", "1 + 2 normal", "1 + 2 normal"]);
  await expect(first.locator(".redex")).toHaveText("1 + 2");
  await expect(second.locator(".redex")).toHaveText("(fun x -> x + x) (1 + 2)");
  for (const side of [first, second]) await expect(side.locator(".inference")).toBeVisible();
  await expect(app.trace).toContainText("(1 + 2) + (1 + 2)");
  const words = await app.region("How they correspond").innerText();
  expect(words.match(/works on|finishes/g)).toEqual(["works on", "finishes"]);
  await app.program.fill("(fun x -> x + x) ((fun y -> y * y) 2)");
  await app.isAt("0 of 6");
  expect(await app.flights("Next step")).toEqual(expect.arrayContaining(["y * y normal", "x + x normal"]));
});
