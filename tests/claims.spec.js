// Claims that are tested on many programs, and exercises that are marked in the same way.

import { COIN, conditional, DOUBLES } from "./support/claims.js";
import { App, expect, LONG, test } from "./support/page.js";
import { Writer } from "./support/writer.js";

/** Small steps take the left side, and big steps the right. */
const SIDES = `sort n: integers
sort e ::= n | e1 or e2   @ left
judgment e --> e'
judgment e => n
run small: e -->* n
run big: e => n
rule left: e1 or e2 --> e1
rule number: n => n
rule right
  e2 => n
  ---
  e1 or e2 => n
claim agreement
  e => n
  ---
  e -->* n`;

test("an exercise is got wrong, mended from its counterexample, and kept with its tick", async ({ app, page }) => {
  await app.open({ view: "practise" });
  await app.button("Write the rules").click();
  const [list, mark, writer] = [page.getByRole("combobox", { name: "Exercise" }), app.region("Mark"), new Writer(app)];
  await list.selectOption("if-big");
  await writer.rules.fill(conditional("c1"));
  await expect(mark.getByRole("status")).toContainText("Not yet.", LONG);
  // The smallest false test, and the smallest branches that differ.
  await expect(mark.locator(".witness p")).toHaveText([
    "if 1 ≤ 0 then skip else x := 1",
    "With your rules, it ends with [x ↦ 0].",
    "With the expected rules, it ends with [x ↦ 1].",
  ]);
  await expect(app.region("Your run").locator(".label")).toHaveText(["(no)", "(skip)"]);
  await expect(app.region("Expected")).toHaveText("Expected⟨if 1 ≤ 0 then skip else x := 1, [x ↦ 0]⟩ → [x ↦ 1]");
  await expect(list.getByRole("option", { name: /✓/ })).toHaveCount(0);

  await writer.rules.fill(conditional("c2"));
  await expect(mark.getByRole("status")).toContainText(/^Right\. .*This is a test, not a proof\./, LONG);
  await expect(app.region("Your run")).toHaveCount(0);
  const ticked = list.getByRole("option", { name: /✓/ });
  await expect(ticked).toHaveText(/The conditional, in big steps/);
  await page.reload();
  await expect(writer.rules).toHaveJSProperty("value", conditional("c2"));
  await expect(ticked).toHaveText(/The conditional, in big steps/);
});

test("a lecturer's exercise is tried and shared, and its solution is nowhere in the student's page", async ({
  app,
  page,
  browser,
}) => {
  await Writer.with(app, DOUBLES);
  await app.button("Try it as an exercise").click();
  await expect(app.region("Write the rules")).toContainText("Give double its rule.");
  await app.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const profile = await browser.newContext({ locale: "en-GB" });
  const student = new App(await profile.newPage());
  await student.page.goto(link);
  await expect(student.region("Write the rules")).toContainText(/Give double its rule\..*rule Num: n => n/s);
  const { rules } = new Writer(student);
  await expect(rules).toHaveJSProperty("value", "");
  await rules.fill("rule Mine\n  e => n\n  ---\n  double e => n");
  await expect(student.region("Your run")).toContainText("double 1 ⇒ 1", LONG);
  await expect(student.region("Expected")).toContainText("double 1 ⇒ 2");
  const body = student.page.locator("body");
  expect((await body.innerHTML()) + (await body.textContent())).not.toMatch(/Secret|n[7₇]/);
  await profile.close();
});

test("a false claim has a counterexample that opens in the graph, and a true one is no proof", async ({ app }) => {
  await Writer.with(app, COIN);
  const claim = (name) =>
    app
      .region("Checks")
      .getByRole("listitem")
      .filter({ hasText: `${name}:` });
  await expect(claim("progress")).toContainText(/Passes: progress: no counterexample.*This is not a proof\./, LONG);
  await expect(claim("determinism")).toContainText(/Fails: determinism: false.*e is 1 or 0.*1 = 0 is false/, LONG);
  await claim("determinism").getByRole("button", { name: "See its graph" }).click();
  await expect(app.program).toHaveJSProperty("value", "1 or 0");
  await expect(app.region("Reduction graph").locator(".vertex")).toHaveCount(3);
  await expect(app.region("Endings")).toContainText("3 states, 2 transitions");
});

test("a counterexample to a claim about two runs opens in Compare", async ({ app }) => {
  await Writer.with(app, SIDES);
  const refuted = app.region("Checks").getByRole("listitem").filter({ hasText: "Fails: agreement" });
  await expect(refuted).toContainText("1 or 0", LONG);
  await refuted.getByRole("button", { name: "Step through both" }).click();
  await expect(app.program).toHaveJSProperty("value", "1 or 0");
  await expect(app.derivation).toContainText("1 or 0 ⇒");
  await expect(app.trace.locator(".step")).toHaveCount(2);
});

test("typing goes on while claims are tested", async ({ app }) => {
  // Each takes a second or more, and a slow machine only lengthens the search.
  const claims = Array.from({ length: 38 }, (_, rank) => `claim slow${rank}\n  e --> e'\n  ---\n  down(300) = 0`);
  const down = "function down(n) : n\n  down(0) = 0\n  down(n) = down(n - 1)";
  const writer = await Writer.with(app, [COIN, down, ...claims].join("\n"));
  const checks = app.region("Checks");
  await expect(checks).toContainText("cases so far", LONG);
  await app.program.pressSequentially("7 or 8");
  await expect(app.ending).toContainText("The result is 7");
  await expect(checks.getByText("searching…")).toBeVisible();
  await writer.append("\nrule");
  await expect(writer.verdict).toContainText("1 error.");
  await expect(checks.getByText("searching…")).toBeVisible();
});

test("a theorem of the Reference is tested, then changed", async ({ app }) => {
  const name = "progress-with-division";
  await app.open({ view: "reference", semantics: "imp-continuation" });
  await app.button(`Test ${name}`).click();
  await expect(app.region("Claims")).toContainText(/false, as expected.*c is x := 0 [/%] 0/, LONG);

  await app.button(`Change claim ${name}`).click();
  const writer = new Writer(app);
  await expect(writer.rules.locator(".cm-line", { hasText: `claim ${name}` })).toBeInViewport();
  // Without its other claims, which would be tested first.
  const [head] = (await writer.text()).split("\nclaim ");
  await writer.rules.fill(`${head}\nclaim ${name}\n  (c · C, rho) -> (C', rho')`);
  await expect(app.region("Checks")).toContainText(`Fails: ${name}: false.`, LONG);
});

test("the lesson on writing rules opens its exercise, and Back returns to it", async ({ app, page }) => {
  await app.open({ view: "learn", lesson: "writing" });
  await app.button("Write the rules: The while loop, in small steps").click();
  await expect(page.getByRole("combobox", { name: "Exercise" })).toHaveValue("while-small");
  await expect(page).toHaveURL(/exercise=while-small/);
  await page.goBack();
  await expect(page.getByRole("heading", { name: "Writing the rules yourself" })).toBeVisible();
});
