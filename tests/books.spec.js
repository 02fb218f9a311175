// The textbooks' semantics, and the catalogue that finds them.

import { expect, LONG, test } from "./support/page.js";
import { Writer } from "./support/writer.js";

/** @param {import("./support/page.js").App} app */
function catalogue(app) {
  const dialog = app.page.getByRole("dialog");
  return {
    search: dialog.getByRole("searchbox"),
    status: dialog.getByRole("status"),
    headings: dialog.getByRole("heading", { level: 3 }),
    entries: dialog.getByRole("listitem").getByRole("button"),
  };
}

test("the catalogue is searched, in either order, and what is chosen runs an example", async ({ app }) => {
  const { search, status, headings, entries } = catalogue(app);
  await app.open();
  await app.button("Browse all 36").click();
  await expect(entries).toHaveCount(36);
  await expect(search).toBeFocused();
  await search.fill("no such thing");
  await expect(status).toContainText("No semantics matches");
  await search.fill("PIERCE");
  await expect(headings).toHaveText([/Software Foundations/, /Types and Programming Languages/]);
  await expect(status).toHaveText("Found: 5");
  await app.button("By language and style").click();
  await expect(headings).toHaveText(["SF Imp", "Arith", "STLC"]);
  await expect(entries).toHaveCount(5);

  await entries.filter({ hasText: "Arith · small steps" }).click();
  await expect(app.semantics).toHaveValue("tapl-arith");
  await expect(app.program).toHaveJSProperty("value", "if iszero (pred (succ 0)) then succ 0 else 0");
  await app.toEnd();
  // The predecessor, the test, then the branch.
  await app.isAt("3 of 3");
  await expect(app.ending).toContainText("The result is succ 0");
});

test("a search finds the same with and without accents", async ({ app }) => {
  const { search, entries } = catalogue(app);
  await app.open({ view: "step", lang: "fr" });
  await app.button("Parcourir les 36").click();
  for (const query of ["nécessité", "necessite"]) {
    await search.fill("");
    await expect(entries).toHaveCount(36);
    await search.fill(query);
    await expect(entries).toHaveText([/^λ-calculus · appel par nécessité/]);
  }
});

test("IMP offers While for a program with par, and the switch runs it", async ({ app }) => {
  await app.open();
  await app.program.fill("x:=1 par x:=2");
  await app.button("Switch to While · structural semantics").click();
  await expect(app.program).toHaveJSProperty("value", "x:=1 par x:=2");
  await expect(app.region("Possible steps")).toContainText("2 steps are possible here");
  await app.toEnd();
  await app.isAt("2 of 2");
  await expect(app.ending).toContainText("The result is [x ↦ 2]");
});

test("a definition keeps its name until a rule looks inside, and Where says what it is", async ({ app }) => {
  await app.open({ semantics: "lambda-normal", program: "id = \\x. x; (\\f. f) id y" });
  await expect(app.after).toHaveText("(λf. f) id y");
  await expect(app.trace).toContainText(/Where\s*id = λx\. x/);
  await app.next();
  await expect(app.after).toHaveText("id y");
  await app.next();
  await expect(app.after).toHaveText("y");
});

test("an argument that is used twice is evaluated once by need, and twice by name", async ({ app }) => {
  await app.open({ semantics: "lambda-need", versus: "lambda-cbn", program: "(\\x. x x) ((\\y. y) (\\z. z))" });
  const counts = app.region("How they correspond").getByRole("table");
  await expect(counts.getByRole("columnheader")).toHaveText(["Times evaluated", "call by need", "call by name"]);
  await expect(counts.getByRole("row", { name: "(λy. y) (λz. z)" }).getByRole("cell")).toHaveText(["1", "2"]);
});

test("a book's whole file opens in Write, where its examples pass and a program runs", async ({ app }) => {
  await app.open({ view: "reference", semantics: "tapl-arith" });
  await app.button("Open its rule file").click();
  const writer = new Writer(app);
  await expect(writer.verdict).toContainText("The rules load");
  expect(await writer.text()).toContain("run steps: t ->* v");
  await expect(app.region("Checks")).toContainText("Passes: A test, then a branch", LONG);
  await app.program.fill("iszero (pred 1)");
  await expect(app.ending).toContainText("The result is true");
});
