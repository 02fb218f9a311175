import AxeBuilder from "@axe-core/playwright";
import { COIN, conditional, DOUBLES } from "./support/claims.js";
import { COUNTDOWN, expect, LONG, test } from "./support/page.js";
import { RACE, underWhile } from "./support/while.js";
import { HALVES, Writer } from "./support/writer.js";

const FACTORIAL = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3";

/** Each view: its link, a button to press once there, and rules to type. */
const VIEWS = {
  "small steps": [{ semantics: "imp-sos", program: COUNTDOWN, step: "4" }],
  substitution: [{ semantics: "ml-cbv", program: FACTORIAL, step: "6" }],
  stuck: [{ semantics: "ml-cbv", program: "1 (2 * 3)", step: "1" }],
  "a syntax error": [{ program: "x := (1" }],
  "big steps": [{ semantics: "imp-big", program: COUNTDOWN, step: "20" }],
  "the outline": [{ semantics: "imp-big", program: COUNTDOWN, step: "33" }, "Show as an outline"],
  "small beside big": [{ semantics: "imp-big", versus: "imp-sos", program: COUNTDOWN, step: "4" }],
  "by value beside by name": [{ semantics: "ml-cbv", versus: "ml-cbn", program: FACTORIAL, step: "6" }],
  "two trees": [{ semantics: "ml-cbv-big", versus: "ml-cbn-big", program: FACTORIAL, step: "3" }],
  "the reference": [{ semantics: "ml-cbv", view: "reference" }],
  "the embed": [{ program: COUNTDOWN, step: "9", embed: "1" }],
  present: [{ program: COUNTDOWN, step: "9" }, "Present"],
  "the gallery": [{}, "Examples"],
  share: [{}, "Share"],
  help: [{}, "Help"],
  "write, with no file": [{ view: "write" }],
  write: [{ view: "write", semantics: "custom", rulefile: HALVES }],
  "a rule file with an error": [{ view: "write", semantics: "custom", rulefile: `${HALVES}\nrule k: k --> k` }],
  "a graph with a choice": [{ ...underWhile(`${RACE}; abort or skip`), step: "1", graph: "1" }],
  "the outline of a graph": [{ ...underWhile(RACE), graph: "1" }, "Show as an outline"],
  "my files": [{ view: "write", semantics: "custom", rulefile: HALVES }, "My files"],
  "the catalogue": [{}, "Browse all 36"],
  "a book's reference": [{ semantics: "tapl-typing", view: "reference" }],
  "a folded definition": [{ semantics: "lambda-normal", program: "id = \\x. x; (\\f. f) id y", step: "1" }],
  "a tested theorem": [{ semantics: "imp-continuation", view: "reference" }, "Test progress-with-division"],
  "tested claims": [{ view: "write", semantics: "custom", rulefile: COIN }],
  "a link's exercise": [{ view: "practise", semantics: "custom", rulefile: DOUBLES }],
  "a wrong answer": [{ view: "practise", exercise: "if-big" }, undefined, conditional("c1")],
};

for (const [name, [link, button, rules]] of Object.entries(VIEWS)) {
  test(`axe finds nothing in ${name}, light or dark, and it fits a phone`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await app.open(link);
    if (button) await app.button(button).click();
    if (rules) await new Writer(app).rules.fill(rules);
    // What a search finds is part of the view.
    await app.settle();
    await expect(page.locator('[aria-busy="true"]').or(page.getByText(/^Running:/))).toHaveCount(0, LONG);
    await app.settle();
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
      const { violations } = await new AxeBuilder({ page }).withTags(tags).analyze();
      expect(
        violations.flatMap(({ id, nodes }) =>
          nodes.slice(0, 3).map((node) => `${id}: ${node.target} ${node.failureSummary}`),
        ),
      ).toEqual([]);
    }
    if (button === "Present") return;
    // 720 × 430 is a 1440 × 860 window at 200% zoom.
    for (const viewport of [
      { width: 360, height: 740 },
      { width: 720, height: 430 },
    ]) {
      await page.setViewportSize(viewport);
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    }
  });
}

test("each step is announced", async ({ app, page }) => {
  await app.open({ program: "x := 7" });
  await app.next();
  await expect(page.getByRole("status")).toContainText(
    "By rule (3). The assignment leaves the list, and x takes the value 7.",
  );
});

test("in forced colours the program keeps its contrast and matches keep their outline", async ({ app, page }) => {
  await page.emulateMedia({ forcedColors: "active" });
  await app.open({ program: COUNTDOWN, step: "9" });
  await expect(app.program).toHaveCSS("color", "rgb(0, 0, 0)");
  await expect(app.program.locator(".keyword").first()).toHaveCSS("color", "rgb(0, 0, 0)");
  await expect(app.after.locator(".match").first()).toHaveCSS("border-bottom-color", "rgb(0, 0, 0)");
});
