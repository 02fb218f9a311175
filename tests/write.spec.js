// Rules of the reader's own: written, broken and mended, kept, and shared.

import { readFile } from "node:fs/promises";
import { App, expect, LONG, test } from "./support/page.js";
import { HALVES, Writer } from "./support/writer.js";

test("a language is written from nothing, broken and mended, shared, and stepped in a new profile", async ({
  app,
  page,
  browser,
}) => {
  const writer = await Writer.start(app, /^An empty file/);
  await expect(app.region("How to write rules")).toContainText("Tutorial");
  await writer.rules.click();
  await page.keyboard.insertText(HALVES);
  await expect(writer.verdict).toContainText("The rules load");
  await expect(app.region("Checks")).toContainText("Passes: Twice");
  await app.program.fill("half half half 40");
  await expect(writer.trial).toContainText("half half 20");
  await expect(app.ending).toContainText("5");

  await writer.append("\nrule broken: half k --> k");
  await expect(writer.diagnostics).toContainText("k is neither a metavariable nor part of any notation");
  await expect(writer.diagnostics.getByRole("button").first()).toHaveText("Line 15, column 19");
  await expect(writer.rules.locator(".source-error").first()).toHaveText("k");
  await expect(writer.verdict).toContainText("The last version that loaded is still running");
  await app.program.fill("half 14");
  await expect(app.ending).toContainText("7");

  await writer.rules.fill(HALVES.replace("n / 2", "n / 4"));
  await expect(writer.diagnostics).toBeEmpty();
  await expect(app.ending).toContainText("3");
  await expect(app.region("Checks")).toContainText("Fails: Twice");
  await writer.rules.fill(HALVES);

  await app.program.fill("half half 12");
  await writer.openInStep();
  await app.next();
  await app.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const profile = await browser.newContext({ locale: "en-GB" });
  const student = new App(await profile.newPage());
  await student.page.goto(link);
  await student.isAt("1 of 2");
  await expect(student.page.getByText(/^These rules came with the link\./)).toBeVisible();
  await expect(student.after).toHaveText("half 6");
  await student.next();
  await expect(student.rule).toContainText("Half of 6 is 3.");
  expect(await student.page.evaluate(() => Object.keys(localStorage).filter((key) => /rules/.test(key)))).toEqual([]);
  await profile.close();
});

test("the rule under the cursor is typeset, and a declared word is completed", async ({ app, page }) => {
  const writer = await Writer.with(app, HALVES);
  await writer.rules.getByText("inside").click();
  await expect(app.region("As it is printed")).toContainText("half e ⟶ half e′");
  await writer.append("\nrule zero: ");
  await page.keyboard.type("hal");
  // The list for "ha" may still be on show, and takes no click while the one for "hal" is awaited.
  const list = page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
  await list.getByRole("option", { name: /^half/ }).first().click();
  await expect.poll(() => writer.text()).toMatch(/rule zero: half/);
});

test("a file outlives a reload, even broken, and is in the picker and in another tab", async ({
  app,
  page,
  context,
}) => {
  const writer = await Writer.with(app, HALVES);
  await app.program.fill("half 18");
  await writer.append("\nrule");
  await expect(writer.verdict).toContainText("1 error.");
  await page.reload();
  await expect(writer.verdict).toContainText("The last version that loaded is still running");
  expect(await writer.text()).toBe(`${HALVES}\nrule`);
  await expect(app.ending).toContainText("9");

  const other = new App(await context.newPage());
  await other.open({ semantics: "imp-sos", program: "skip" });
  await expect(other.semantics.getByRole("option", { name: /Halves/ })).toHaveCount(1);
  await writer.rules.fill(HALVES.replace("Halves", "Moieties"));
  await expect(other.semantics.getByRole("option", { name: /Moieties/ })).toHaveCount(1);
});

test("a link's rules leave the reader's file of that name alone, and can be kept beside it", async ({ app, page }) => {
  const writer = await Writer.with(app, HALVES);
  await expect(writer.verdict).toContainText("The rules load");
  await app.open({ semantics: "custom", rulefile: HALVES.replace("n / 2", "n / 3"), program: "half 9", step: "1" });
  await expect(app.after).toHaveText("3");
  await app.button("Keep a copy").click();
  await app.button("Edit them").click();
  await app.button("My files").click();
  await expect(page.getByRole("dialog").locator(".file-name")).toHaveText(["Halves", "Halves (2)"]);
  await app.button("Halves").click();
  await expect.poll(() => writer.text()).toBe(HALVES);
});

test("a file is opened from the computer, saved, deleted and put back", async ({ app, page }) => {
  await app.open({ view: "write" });
  const writer = new Writer(app);
  const chooser = page.waitForEvent("filechooser");
  await app.button("Open a .rules file").click();
  await (await chooser).setFiles({ name: "mine.rules", mimeType: "text/plain", buffer: Buffer.from(HALVES) });
  await expect(writer.verdict).toContainText("The rules load");
  const download = page.waitForEvent("download");
  await app.region("Rule file").getByRole("button", { name: "Save" }).click();
  expect((await download).suggestedFilename()).toBe("halves.rules");
  expect(await readFile(await (await download).path(), "utf8")).toBe(HALVES);

  await app.button("My files").click();
  await app.button("Delete Halves").click();
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await page.reload();
  await expect.poll(() => writer.text()).toBe(HALVES);
});

test("when storage is full, the page says so and offers the download", async ({ app, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await Writer.with(app, HALVES);
  await expect(app.region("Rule file")).toContainText("storage is blocked or full");
  const download = page.waitForEvent("download");
  await app.button("Download them").click();
  expect(await readFile(await (await download).path(), "utf8")).toBe(HALVES);
});

test("one of our rules is copied from the Reference, and changing it changes the run", async ({ app }) => {
  await app.open({ semantics: "imp-big", program: "x := 1; x := 2", view: "reference" });
  await app.button(/^Change rule \(Seq\)/).click();
  const writer = new Writer(app);
  await expect(app.region("As it is printed")).toContainText("Seq");
  expect(await writer.text()).toMatch(/extends imp-big[\s\S]*\nrule Seq/);
  await expect(app.ending).toContainText("x ↦ 2");
  await writer.rules.fill("extends imp-big\nrule Seq\n  rho |- c1 => rho'\n  ---\n  rho |- c1; c2 => rho'");
  await expect(app.ending).toContainText("x ↦ 1");
});

test("what a link's rules say stays text", async ({ app, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const rulefile = HALVES.replace("Halves", markup)
    .replace("Half of", markup)
    .replace("rule halve", `rule halve as "${markup}"`);
  await app.open({ semantics: "custom", rulefile, program: "half 8", step: "1" });
  await expect(app.rule).toContainText(`${markup} 8 is 4.`);
  for (const view of ["Reference", "Write"]) {
    await expect(page.locator("img[src=x]")).toHaveCount(0);
    await page.getByRole("navigation").getByText(view).click();
    await expect(page.getByRole("main")).toContainText(markup);
  }
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("rules that never stop growing leave the page usable, and end at a limit", async ({ app }) => {
  test.slow();
  const writer = await Writer.with(app, HALVES.replace(/rule halve.*\n.*\n/, "rule grow: half n --> half half n\n"));
  await expect(writer.trial).toContainText("half half half 20");
  await writer.rules.fill(HALVES);
  await expect(app.region("Checks")).toContainText("Passes: Twice");
  await writer.rules.fill(`${HALVES}\nfunction f(n) : n\n  f(n) = f(n + 1) + 1`.replace("n / 2", "f(n)"));
  await expect(app.ending).toContainText(/limit|memory/i, LONG);
});

test("a user's semantics has its contexts drawn, its runs compared, and programs made up to practise on", async ({
  app,
  page,
}) => {
  const writer = await Writer.start(app, /^Functions/);
  await app.program.fill("(\\x. x) ((\\y. y) (\\z. z))");
  await writer.openInStep();
  await app.next();
  await expect(app.configuration.locator(".before .context")).toHaveAttribute("data-letter", "E");
  await expect(app.configuration.locator(".before .context .redex")).toHaveText("(λy. y) (λz. z)");

  await page.getByRole("navigation").getByText("Write").click();
  await app.button("New").click();
  await app.button(/^Commands/).click();
  await app.button("Compare the runs").click();
  await app.toEnd();
  await expect(page.getByRole("main")).toContainText("p ↦ 8");

  await page.getByRole("navigation").getByText("Practise").click();
  const example = await app.text();
  await app.button("Another one").click();
  await expect.poll(() => app.text()).not.toBe(example);
  await expect(page.getByRole("list", { name: "Answers" }).getByRole("button").first()).toBeVisible();
});
