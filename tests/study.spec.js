// Practise and Learn: one exercise of each kind with a mistake on the way, and one lesson.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/page.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {import("@playwright/test").Locator} Locator */

const PROGRESS = "petitpas.progress.1";
const LOOP = { view: "practise", program: "while x do x := 0", state: "x=1" };
const PHONE = { width: 360, height: 740 };

/** An exercise, in Practise or in a lesson. */
class Exercise {
  /** @param {Page | Locator} within */
  constructor(within) {
    this.region = within.getByRole("region", { name: "Question" });
    this.feedback = this.region.getByRole("status");
    this.field = this.region.getByRole("textbox", { name: "Your answer" });
  }

  /** @param {string | RegExp} name */
  button(name) {
    return this.region.getByRole("button", { name, exact: true });
  }

  /** @param {string} id */
  rule(id) {
    return this.region.locator(`[data-rule="${id}"]`).getByRole("button");
  }

  /** @param {string} text */
  async type(text) {
    await this.field.fill(text);
    await this.button("Check").click();
  }

  async moveOn() {
    await expect(this.feedback).toContainText("Right:");
    await this.button("Next question").click();
  }

  /** @param {string} tally such as "2 of 3" */
  async endsWith(tally) {
    await expect(this.region).toContainText(`Right first time, with no hint: ${tally}.`);
  }
}

/** Presses Tab until a control has the focus, then Enter. @param {Page} page @param {Locator} control */
async function reach(page, control) {
  const hasFocus = () => control.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 40 && !(await hasFocus()); presses++) await page.keyboard.press("Tab");
  await expect(control).toBeFocused();
  await page.keyboard.press("Enter");
}

/** @param {Page} page @param {string} id */
const score = (page, id) => page.getByRole("region", { name: "Progress" }).locator(`[data-rule="${id}"]`);

test("which rule: a false condition, staged hints, and progress that is kept", async ({ app, page }) => {
  await app.open(LOOP);
  const exercise = new Exercise(page);
  await exercise.rule("9").click();
  await expect(exercise.feedback).toContainText("Its condition ⟦x⟧[x ↦ 1] = 0 is false. Here ⟦x⟧[x ↦ 1] is 1.");
  await exercise.rule("8").click();
  await exercise.moveOn();
  await exercise.rule("3").click();
  await exercise.moveOn();
  for (const number of [1, 2, 3]) {
    await exercise.button(`Hint ${number} of 3`).click();
    await expect(exercise.feedback.locator(".clue")).toHaveCount(number);
  }
  await exercise.button("Show the answer").click();
  await expect(exercise.feedback).toContainText("The answer: (9).");
  await exercise.button("Next question").click();
  await exercise.endsWith("1 of 3");

  expect(await page.evaluate((key) => localStorage.getItem(key), PROGRESS)).toBe(
    '{"version":1,"scores":[{"semantics":"imp-continuation","rule":"8","right":0,"asked":1},{"semantics":"imp-continuation","rule":"3","right":1,"asked":1},{"semantics":"imp-continuation","rule":"9","right":0,"asked":1}]}',
  );
  await page.reload();
  await expect(score(page, "3")).toContainText("1 of 1");
  await expect(score(page, "8")).toContainText("0 of 1");
  await app.button("Clear all progress").click();
  await expect(score(page, "3")).toContainText("not yet");
  expect(await page.evaluate((key) => localStorage.getItem(key), PROGRESS)).toBeNull();
});

test("find the redex, by keyboard alone", async ({ app, page }) => {
  await app.open({ view: "practise", question: "redex", semantics: "ml-cbv", program: "(1 + 2) * (3 + 4)" });
  const exercise = new Exercise(page);
  await reach(page, exercise.button(/^C 3 \+ 4$/));
  await expect(exercise.feedback).toContainText("The right operand went first.");
  await page.keyboard.press("Shift+Tab");
  for (const redex of [/^B 1 \+ 2$/, /^B 3 \+ 4$/, /^A 3 \* 7$/]) {
    await reach(page, exercise.button(redex));
    await expect(exercise.button("Next question")).toBeFocused();
    await page.keyboard.press("Enter");
  }
  await exercise.endsWith("2 of 3");
});

test("write the next step, by keyboard alone", async ({ app, page }) => {
  await app.open({ view: "practise", semantics: "ml-cbv", program: "(fun x -> x + x) (1 + 2)" });
  const exercise = new Exercise(page);
  await reach(page, app.button("Write the next step"));
  await expect(exercise.field).toHaveValue("(fun x -> x + x) (1 + 2)");
  await reach(page, exercise.field);
  for (const [text, reply] of [
    ["(1 + 2) + (1 + 2)", "That is the step by name, not by value."],
    ["(fun x -> x + x 3", "This ( is never closed."],
    ["(fun y->y+y) (3)", "Right:"],
    ["6", "That is two steps at once."],
    ["3 + 3", "Right:"],
    ["6", "Right:"],
  ]) {
    await expect(exercise.field).toBeFocused();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(`${text}\n`);
    await expect(exercise.feedback).toContainText(reply);
    if (reply === "Right:") await reach(page, exercise.button("Next question"));
  }
  await exercise.endsWith("1 of 3");
});

test.describe("on a phone", () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test("a redex is tapped where it stands", async ({ app, page }) => {
    await app.open({ view: "practise", question: "redex", semantics: "imp-sos", program: "x := 1; y := 2" });
    const exercise = new Exercise(page);
    await exercise.region.locator('.targets [data-letter="C"]').tap();
    await expect(exercise.feedback).toContainText("y := 2 has to wait for its turn");
    await exercise.region.locator('.targets [data-letter="B"]').tap();
    await expect(exercise.feedback).toContainText("Right: x := 1.");
  });

  test("a derivation is built, with buttons for the signs", async ({ app, page }) => {
    await app.open({ view: "practise", program: "x := 1; x := x + 1", question: "next" });
    await app.button("Practise big steps instead").tap();
    const exercise = new Exercise(page);
    await expect(app.derivation).not.toContainText("Seq");
    await exercise.rule(":=").tap();
    await expect(exercise.feedback).toContainText("Rule (:=) does not apply.");
    for (const rule of ["Seq", ":="]) {
      await exercise.rule(rule).tap();
      await exercise.moveOn();
    }
    await exercise.button("Check").tap();
    await expect(exercise.feedback).toContainText("The store was not updated");
    await exercise.type("[x -> 5]");
    await expect(exercise.feedback.locator("mark")).toHaveText("5");
    await exercise.field.fill("[x ");
    await exercise.button("↦ ->").tap();
    await page.keyboard.type(" 1]");
    await expect(exercise.field).toHaveValue("[x ↦ 1]");
    await exercise.button("Check").tap();
    await exercise.moveOn();
    await exercise.rule(":=").tap();
    await exercise.moveOn();
    for (const result of ["[x |-> 2]", "[x->2]"]) {
      await exercise.type(result);
      await exercise.moveOn();
    }
    await exercise.endsWith("4 of 6");
    await expect(app.derivation.locator("[data-node]")).toHaveCount(3);
    await expect(app.derivation.locator(".unknown")).toHaveCount(0);
  });
});

test("another one uses the rules ticked, and its seed brings it back", async ({ app, page }) => {
  await app.open({ view: "practise" });
  await score(page, "8").getByRole("checkbox").check();
  await app.button("Another one").click();
  await expect(page.getByText("Its run uses every rule that you chose.")).toBeVisible();
  await expect(app.program).toContainText("while");
  const program = await app.text();
  await app.button("Share").click();
  const link = new URL(await page.getByRole("textbox", { name: "Link" }).inputValue());
  const seed = new URLSearchParams(link.hash.slice(1)).get("seed") ?? "";
  await page.evaluate(() => sessionStorage.clear());
  await page.goto("about:blank");
  await app.open({ view: "practise", semantics: "imp-continuation", rules: "8", seed });
  await expect(app.program).toHaveJSProperty("value", program);
  await expect(score(page, "8").getByRole("checkbox")).toBeChecked();
});

for (const [fault, spoil] of Object.entries({
  corrupt: () => localStorage.setItem("petitpas.progress.1", '{"version":1,"scores":7'),
  blocked: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    }),
})) {
  test(`progress is counted though storage is ${fault}`, async ({ app, page }) => {
    await page.addInitScript(spoil);
    await app.open(LOOP);
    await new Exercise(page).rule("8").click();
    await expect(score(page, "8")).toContainText("1 of 1");
  });
}

test("a lesson is read, stepped through and answered", async ({ app, page }) => {
  await app.open();
  const own = await app.text();
  await app.button("Learn").click();
  await expect(page.getByRole("article")).toContainText("After 2 steps no command is left");
  await reach(page, app.button("Next step"));
  await page.keyboard.press("ArrowRight");
  await app.isAt("2 of 2");
  await expect(app.ending).toContainText("x ↦ 4");

  const [naming, writing] = [1, 2].map((at) => new Exercise(page.getByRole("figure").nth(at)));
  await naming.rule("if1").click();
  await expect(naming.feedback).toContainText("is false");
  for (const rule of ["if2", "skip"]) {
    await naming.rule(rule).click();
    await naming.moveOn();
  }
  await naming.endsWith("1 of 2");
  await writing.type("(y := x + x, [x -> 5, y -> 10])");
  await expect(writing.feedback).toContainText("The store was updated too early");
  for (const text of ["(y := x + x, [x -> 5, y -> 0])", "[y -> 10, x -> 5]"]) {
    await writing.type(text);
    await writing.moveOn();
  }
  await writing.endsWith("1 of 2");

  await app.button("Next lesson: SOS and its derivations").click();
  await expect(page.getByRole("heading", { name: "SOS and its derivations" })).toBeFocused();
  await app.isAt("0 of 3");
  await app.button("FR").click();
  await expect(page.getByRole("article")).toContainText("Au-dessus se trouve une prémisse");
  await expect(app.button("Pas suivant")).toBeVisible();
  await app.button("EN").click();
  await app.button("Practise").click();
  await expect(app.program).toHaveJSProperty("value", own);
  await app.choose("imp-sos");
  await expect(score(page, "skip")).toContainText("1 of 1");
});

test("a lesson's program opens in the editor, as often as it is asked for", async ({ app, page }) => {
  await app.open({ view: "learn", lesson: "sos" });
  for (let times = 0; times < 2; times++) {
    await page.getByRole("link", { name: "Open to edit" }).first().click();
    await expect(app.program).toHaveJSProperty("value", "(x := 1; y := 2); x := x + y");
    await app.button("Learn").click();
  }
});

test("a run that never ends is practised as far as it goes", async ({ app, page }) => {
  test.slow();
  await app.open({ view: "practise", semantics: "imp-big", program: "while 1 do x := x + 1" });
  const exercise = new Exercise(page);
  await exercise.rule(":=").click();
  await exercise.moveOn();
  await expect(exercise.region).toContainText("Question 2");
});

test("every lesson fits a phone in French, with each of its runs alive", async ({ app, page }) => {
  test.slow();
  await page.setViewportSize(PHONE);
  await app.open({ view: "learn", lang: "fr" });
  const lessons = page.getByRole("navigation", { name: "Leçons" }).getByRole("button");
  await expect(lessons).toHaveCount(10);
  for (const lesson of await lessons.all()) {
    await lesson.click();
    for (const next of await app.button("Pas suivant").all()) await next.click();
    await expect(page.locator(".inset .empty")).toHaveCount(0);
    await expect(page.locator(".ask").first()).toBeVisible();
    await app.settle();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  }
});

for (const link of [
  LOOP,
  { ...LOOP, question: "redex" },
  { ...LOOP, question: "next" },
  { ...LOOP, question: "derivation", semantics: "imp-big" },
  { view: "learn", lesson: "big-steps" },
]) {
  test(`axe finds nothing in ${Object.values(link).join(" ")}, and it fits a phone`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await app.open(link);
    await app.button("Hint 1 of 3").click();
    await app.settle();
    const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    // A lesson has several steppers, whose regions rightly have the same names.
    if (link.view !== "learn") tags.push("best-practice");
    for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await new AxeBuilder({ page }).withTags(tags).analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}`))).toEqual([]);
    }
    await page.setViewportSize(PHONE);
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });
}
