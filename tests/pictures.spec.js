import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/page.js";

const ALIAS = { semantics: "imp-pointers-small", program: "p := &x; p <- *p + 1", state: "x=1" };
const CALL = { semantics: "ml-machine", program: "(fun x -> x + 1) 2" };
const CHAIN = { semantics: "imp-bertot-small", program: "x := 1; skip" };
const LOOP = { semantics: "imp-denotational", program: "while x do (y := y + x; x := x - 1)", state: "x=2, y=1" };
const OPEN_WHOLE = "Show the whole trace as one derivation";

test("the memory shows names, an arrow, and the cell just written", async ({ app }) => {
  await app.open(ALIAS);
  await app.next(3);
  const memory = app.region("Memory");
  await expect(memory.locator('[data-address="100"]')).toContainText("points to address 200");
  await expect(memory.locator(".pointer")).toHaveCount(1);
  await expect(memory.locator(".written .names")).toHaveText("x");
  await expect(memory.locator(".written .now")).toHaveText("2");
  await expect(memory.locator(".written s")).toHaveText("1");
});

test("the machine shows its register, its stack and its next instruction", async ({ app }) => {
  await app.open(CALL);
  await app.next(5);
  const machine = app.region("Machine");
  await expect(machine.locator(".register .slot")).toHaveText("2 ⊕ ∅ environment");
  await expect(machine.getByRole("list", { name: "Stack" })).toHaveText("[] return to line 12");
  await expect(machine.locator("[aria-current]")).toHaveText("3 Push x + 1");
  await app.toEnd();
  await expect(machine.locator(".register .slot")).toHaveText("3 value");
});

test("an instruction marks its source, by mouse and by keyboard", async ({ app, page }) => {
  await app.open(CALL);
  const marked = () =>
    page
      .locator(".source-redex")
      .allTextContents()
      .then((parts) => parts.join(""));
  await app.settle();
  await app.button(/^10 Loadi/).hover();
  await expect.poll(marked).toBe("2");
  await app.button(/^3 Push/).focus();
  await expect.poll(marked).toBe("x + 1");
  await page.keyboard.press("ArrowDown");
  await expect.poll(marked).toBe("x");
});

test("a whole trace opens as a derivation by SOS7 and SOS6", async ({ app }) => {
  await app.open(CHAIN);
  await app.button(OPEN_WHOLE).click();
  const whole = app.region("Whole trace");
  await expect(whole.getByRole("button", { name: "(SOS7)" })).toHaveCount(2);
  await whole.getByRole("button", { name: "(SOS6)" }).click();
  await expect(whole).toContainText("the chain ends here");
  await app.isAt("0 of 2");
});

test("the equations unfold, and the approximations fill in as n grows", async ({ app, page }) => {
  await app.open(LOOP);
  await app.next();
  await expect(app.region("Equations").locator(".chain li")).toHaveCount(2);
  const table = app.region("Approximations");
  const fromThree = table.getByRole("row").nth(4).getByRole("cell");
  await expect(fromThree).toHaveText(["⊥", "⊥", "⊥", "⊥", "[x ↦ 0, y ↦ 7]"]);
  await table.getByRole("slider").focus();
  await page.keyboard.press("ArrowRight");
  await expect(fromThree).toHaveText(["⊥", "⊥", "⊥", "[x ↦ 0, y ↦ 7]", "[x ↦ 0, y ↦ 7]"]);
  await table.getByRole("spinbutton").fill("-1");
  await expect(table.getByRole("row").nth(1).getByRole("cell")).toHaveText(["⊥", "⊥", "⊥", "⊥", /still ⊥/]);
});

test("other semantics have none of these pictures", async ({ app, page }) => {
  await app.open({ semantics: "imp-sos", program: "while x do skip" });
  await expect(page.locator(".memory, .machine, .unfolding, .approximations, .opener")).toHaveCount(0);
});

for (const link of [ALIAS, CALL, CHAIN, LOOP]) {
  test(`the pictures of ${link.semantics} are accessible and fit a phone`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await app.open({ ...link, step: "1" });
    if (link === CHAIN) await app.button(OPEN_WHOLE).click();
    for (const [colorScheme, width] of /** @type {const} */ ([
      ["light", 1440],
      ["dark", 360],
    ])) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 860 });
      await app.settle();
      const found = await new AxeBuilder({ page })
        .include(".memory, .machine, .whole, .unfolding, .approximations")
        .analyze();
      expect(found.violations).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
  });
}
