import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { App, COUNTDOWN, expect, test } from "./support/page.js";

test("a link restores the program, the semantics and the step, for every semantics", async ({ app, page, browser }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  const reader = new App(await (await browser.newContext({ locale: "en-GB" })).newPage());
  for (const id of await app.semantics
    .locator("option")
    .evaluateAll((options) => options.map((option) => option.value))) {
    await app.choose(id);
    if (id.startsWith("imp")) {
      await app.program.fill(`// ${id} & é #\nx := k + 1; y := x`);
      await app.state.fill("k=4, x=0, y=0");
    }
    await app.next(2);
    await app.hasEnded();
    await app.button("Share").click();
    await reader.page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
    await app.dismiss();
    await app.settle();
    await expect(reader.semantics).toHaveValue(id);
    await expect(reader.program).toHaveJSProperty("value", await app.text());
    await expect(reader.page.locator(".panels")).toHaveText(await page.locator(".panels").textContent());
  }
  await reader.page.context().close();
});

test("a link wins over the draft without destroying it, and Back works", async ({ app, page }) => {
  await app.open();
  await app.program.fill("mine := 1");
  await app.open({ program: "first := 1" });
  await app.open({ semantics: "ml-cbv", program: "1 + 2 + 3", step: "2" });
  await app.isAt("2 of 2");
  await page.goBack();
  await expect(app.program).toHaveJSProperty("value", "first := 1");
  await page.goBack();
  await expect(app.program).toHaveJSProperty("value", "mine := 1");
  await page.goForward();
  await expect(app.program).toHaveJSProperty("value", "first := 1");
  await app.program.fill("first := 2");
  await expect(page).not.toHaveURL(/program=/);
  await page.reload();
  await expect(app.program).toHaveJSProperty("value", "first := 2");
  await app.button("Examples").click();
  await expect(page.getByRole("button", { name: "mine := 1" })).toBeVisible();
});

test("a damaged link says so and leaves the page working", async ({ app, page }) => {
  await app.open({ v: "1", semantics: "imp-sos", z: "eNqrULCyVTC2Vq" });
  await expect(page.getByRole("alert")).toContainText("This link is damaged");
  await app.isAt("0 of 17");
});

test("the single file works from disk with the network off", async ({ app, page, context }) => {
  await app.open();
  await app.button("Share").click();
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download petitpas.html" }).click();
  const alone = resolve(test.info().outputPath("petitpas.html"));
  await (await download).saveAs(alone);
  await context.setOffline(true);
  await page.goto(`${pathToFileURL(alone)}#step=9&program=${encodeURIComponent(COUNTDOWN)}`);
  await expect(app.rule).toContainText("The test x is 2");
  await page.evaluate(() => document.fonts.ready);
  expect(await page.evaluate(() => [...document.fonts].map((font) => font.status))).not.toContain("error");
});

test("the snippet embeds a compact stepper", async ({ app, page }) => {
  await app.open({ semantics: "imp-sos", program: COUNTDOWN, step: "3" });
  await app.button("Share").click();
  const snippet = await page.getByRole("textbox", { name: "Embed" }).inputValue();
  await page.route("**/course.html", (route) =>
    route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${snippet}` }),
  );
  await page.goto("course.html");
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Next step" }).click();
  await expect(frame.locator(".counter")).toContainText("Step 4 of 12");
  await expect(frame.locator(".counter")).toBeInViewport();
  await expect(frame.getByRole("textbox")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in petitpas" })).toHaveAttribute("href", /step=4/);
});

for (const viewport of [
  { width: 1024, height: 768 },
  { width: 1920, height: 1080 },
]) {
  test(`a clicker drives Present at ${viewport.width}×${viewport.height}`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    await app.open({ program: COUNTDOWN, step: "4" });
    await app.button("Present").click();
    await expect(app.program).toHaveCount(0);
    await page.keyboard.press("PageDown");
    await expect(app.rule).toContainText("Rule (8)");
    await expect(app.rule.locator(".sentence")).toBeInViewport({ ratio: 1 });
    const size = () => app.after.evaluate((it) => Number.parseFloat(getComputedStyle(it).fontSize));
    await app.settle();
    const normal = await size();
    expect(normal).toBeGreaterThan(viewport.height / 30);
    await page.keyboard.press("+");
    await expect.poll(size).toBeGreaterThan(normal);
    await page.keyboard.press("-");
    await page.keyboard.press("h");
    await expect(app.rule).not.toContainText("(8)");
    await expect(app.after).toHaveText("?");
    await page.keyboard.press("PageDown");
    await expect(app.rule).toContainText("Rule (8)");
    await page.keyboard.press("PageUp");
    await app.isAt("4 of 17");
    await app.button("Leave").click();
    await expect(app.program).toBeVisible();
  });
}

test("nothing that a class is to guess is in the document", async ({ app, page }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  const ids = await app.semantics.locator("option").evaluateAll((all) => all.map(({ value }) => value));
  const commands = "a := 4000; b := 5000; a := 617 + 617; b := 0";
  const programs = {
    ...Object.fromEntries(["imp", "while", "sf", "winskel"].map((prefix) => [prefix, commands])),
    ml: "(fun x -> x) (617 + 617)",
    cmm: "int main() { int a; a = 617 + 617; return 0; }",
    "l1-small": "1 + (617 + 617)",
    "lambda-need": "(\\x. x) (617 + 617)",
  };
  // A semantics that computes no sum has the explanation of its first step to hide.
  const sumless = { tapl: "pred (succ 0)", l1: "1 + 2", lambda: "(\\x. x) (\\y. y)" };
  const words = () => page.locator("main").evaluate((main) => main.innerHTML.replace(/style="[^"]*"/g, ""));
  for (const semantics of ids) {
    const among = (all) => Object.entries(all).find(([prefix]) => semantics.startsWith(prefix))?.[1];
    const sum = among(programs);
    await app.open({ semantics, program: sum ?? among(sumless), state: semantics.startsWith("imp") ? "a=0, b=0" : "" });
    await expect(app.semantics).toHaveValue(semantics);
    await app.hasEnded();
    await app.button("Present").click();
    await expect(app.button("Leave")).toBeVisible();
    await page.keyboard.press("h");
    for (let step = 1; ; step++) {
      await page.keyboard.press("PageDown");
      await expect(app.rule, semantics).toContainText("Which rule applies");
      expect(await words(), `${semantics}, step ${step}`).not.toContain("1234");
      const covered = await page.locator("main").textContent();
      await page.keyboard.press("PageDown");
      await expect(app.rule.locator(".inference")).toHaveCount(1);
      if (!sum) expect(covered, semantics).not.toContain(await app.rule.locator(".sentence").textContent());
      if (!sum || (await words()).includes("1234")) break;
    }
    await app.button("Leave").click();
  }
});

test("the late end of an earlier full screen does not end a presentation", async ({ app, page }) => {
  await page.addInitScript(() => {
    Element.prototype.requestFullscreen = () => Promise.resolve();
  });
  await app.open({ program: COUNTDOWN });
  await app.button("Present").click();
  await app.next();
  await page.evaluate(() => document.dispatchEvent(new Event("fullscreenchange")));
  await app.next();
  await app.isAt("2 of 17");
  await expect(app.button("Leave")).toBeVisible();
});

test("in Present, a small step with premises shows its derivation", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open({ semantics: "imp-sos", program: COUNTDOWN, step: "4" });
  await app.button("Present").click();
  await expect(app.derivation.locator(".label")).toHaveCount(3);
  for (const label of await app.derivation.locator(".label").all()) await expect(label).toBeInViewport({ ratio: 1 });
});

test("printing leaves out the controls and clips nothing", async ({ app, page }) => {
  await app.open({ program: COUNTDOWN, step: "9" });
  await page.emulateMedia({ media: "print" });
  await expect(app.slider).toBeHidden();
  await expect(app.trace.locator(".step")).toHaveCount(18);
  expect(await app.trace.locator(".steps").evaluate((list) => list.scrollHeight - list.clientHeight)).toBe(0);
});

test.describe("in a French browser", () => {
  test.use({ locale: "fr-FR" });

  test("the page is in French, and the switch is remembered", async ({ app, page }) => {
    await app.open({ program: COUNTDOWN, step: "9" });
    await expect(page.locator("html")).toHaveAttribute("lang", "fr");
    expect(await app.region("Règle").textContent()).toContain("Le test x vaut 2, qui n’est pas 0\u00a0: ");
    await expect(page.getByText("Pas 9 sur 17")).toBeVisible();
    await app.button("EN").click();
    await page.reload();
    await app.isAt("9 of 17");
  });
});
