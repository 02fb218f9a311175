// Choosing among steps, the reduction graph, and the results of big steps.

import { readFile } from "node:fs/promises";
import { App, COUNTDOWN, expect, LONG, test } from "./support/page.js";
import { RACE, underWhile } from "./support/while.js";

/** @param {App} app */
const parts = (app) => ({
  steps: app.region("Possible steps").getByRole("listitem").getByRole("button"),
  graph: app.region("Reduction graph"),
  states: app.page.locator(".vertex"),
  current: app.page.locator(".vertex[aria-current]"),
  endings: app.region("Endings"),
});

test("a step is picked from the list or by its redex, and the link carries the path", async ({
  app,
  page,
  context,
}) => {
  const { steps } = parts(app);
  await app.open(underWhile(RACE));
  await expect(app.region("Possible steps")).toContainText("2 steps are possible here");
  await expect(steps.locator(".option")).toHaveText(["x := 1", "x := 2"]);
  await steps.nth(1).click();
  await app.isAt("1 of 3");
  await expect(app.after).toHaveText("⟨x := 1 par x := x + 2, [x ↦ 2]⟩");
  await app.after.locator(".option").nth(1).click();
  await expect(app.after).toHaveText("⟨x := 1, [x ↦ 4]⟩");
  await expect(steps).toHaveCount(0);

  await app.button("Share").click();
  const reader = new App(await context.newPage());
  await reader.page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await reader.isAt("2 of 3");
  await reader.next();
  await expect(reader.ending).toContainText("The result is [x ↦ 1]. Other choices may lead elsewhere.");
});

test("a path that loops says so of itself, and playing at random gets out of it", async ({ app, page }) => {
  await app.open({ ...underWhile("while x = 0 do (skip or x := 1)"), step: "4" });
  await expect(app.ending).toContainText("This path loops");
  await app.slider.fill("2");
  await page.getByRole("combobox", { name: "Speed" }).selectOption("20×");
  await app.button("Play at random").click();
  await expect(app.ending).toContainText("The result is [x ↦ 1]");
});

test("the way to an ending is followed, and clicking a state goes there", async ({ app, page }) => {
  const { graph, states, current, endings } = parts(app);
  await app.open(underWhile(RACE));
  await app.button("Graph").click();
  await expect(endings).toContainText("9 states, 8 transitions");
  await expect(endings).toContainText("There is no other. No path is stuck, and none goes on for ever.");
  await expect(states).toHaveCount(9);
  await app.button("show the way: [x ↦ 3]").click();
  await app.isAt("3 of 3");
  await expect(current).toHaveText("[x ↦ 3]");
  await expect(graph.locator(".edge.on-path")).toHaveCount(3);
  await app.button("Previous step").click();
  await expect(current).toHaveText("⟨x := x + 2, [x ↦ 1]⟩");
  await states.getByText("⟨x := 1, [x ↦ 4]⟩").click();
  await expect(app.after).toHaveText("⟨x := 1, [x ↦ 4]⟩");

  await app.button("Show as an outline").click();
  await expect(graph.getByRole("listitem").first()).toContainText(/^1\. .*to 2 .*to 3 /);
  await app.button("Export").click();
  await page.getByRole("radio", { name: "DOT" }).check();
  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Download").click()]);
  expect(file.suggestedFilename()).toBe("while-graph.dot");
  expect((await readFile(await file.path(), "utf8")).match(/ -> /g)).toHaveLength(8);
});

test("an infinite graph leaves the page responsive, and grows around a state that stays put", async ({ app, page }) => {
  test.slow();
  const { states, current, endings } = parts(app);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open({ ...underWhile("while true do (x := x + 1 or y := y + 1)"), graph: "1" });
  await app.next(2);
  await expect(page.locator(".edge.on-path")).toHaveCount(2);
  await expect(endings).toContainText("stopped at its limit of 100,000", LONG);
  await app.settle();
  const [count, place] = [await states.count(), await current.boundingBox()];
  await app.button("Show more states").click();
  await expect.poll(() => states.count()).toBeGreaterThan(count);
  await app.settle();
  const moved = await current.boundingBox();
  expect(Math.hypot(moved.x - place.x, moved.y - place.y)).toBeLessThan(2);

  // Within the page, so that the search cannot end while a click is on its way.
  await page.evaluate(async () => {
    const button = (name) => [...document.querySelectorAll("button")].find((it) => it.textContent === name);
    const until = async (holds) => {
      while (!holds()) await new Promise((resolve) => setTimeout(resolve));
    };
    button("Go on exploring").click();
    await until(() => button("Stop exploring"));
    button("Next step").click();
    await until(() => document.querySelectorAll(".edge.on-path").length === 3);
    button("Stop exploring").click();
  });
  await expect(endings).toContainText("Stopped: there may be others.");
  await app.program.fill("skip");
  await expect(endings).toContainText("2 states, 1 transition");
});

test("one of our runs folds its long chain, and its drawing moves by pointer and by key", async ({ app, page }) => {
  const { states, current } = parts(app);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open({ program: COUNTDOWN, graph: "1" });
  await expect(states).toHaveCount(4);
  await app.button("15 more states").click();
  await expect(states).toHaveCount(10);
  await app.settle();

  const frame = page.locator(".graph-frame");
  const [start, box] = [await current.boundingBox(), await frame.boundingBox()];
  await page.mouse.move(box.x + 5, box.y + 5);
  await page.mouse.down();
  await page.mouse.move(box.x + 45, box.y + 25, { steps: 2 });
  await page.mouse.up();
  await expect.poll(async () => Math.round((await current.boundingBox()).x - start.x)).toBe(40);
  await frame.press("+");
  await expect.poll(async () => (await current.boundingBox()).width / start.width).toBeCloseTo(1.25);
  await frame.press("Shift+ArrowRight");
  await app.isAt("0 of 17");
  await frame.press("ArrowRight");
  await app.isAt("1 of 17");
});

test("a derivation behind an endless first attempt is found, and its tree is shown", async ({ app }) => {
  await app.open({ ...underWhile("(while true do x := x + 1) or y := 6"), semantics: "custom:ns" });
  await app.button("show its tree: [x ↦ 0, y ↦ 6]").click();
  await expect(app.ending).toContainText("The result is [x ↦ 0, y ↦ 6]");
  await app.isAt("3 of 3");
});

test("the lesson on choice has graphs of its own, and opens them to edit with their rules", async ({ app, page }) => {
  await app.open({ view: "learn", lesson: "choice" });
  const inset = page
    .locator(".inset")
    .filter({ has: page.locator(".graph") })
    .first();
  await expect(inset.locator(".vertex")).toHaveCount(9);
  await inset.locator(".vertex.finished").getByText("[x ↦ 3]").click();
  await inset.getByRole("link", { name: "Open to edit" }).click();
  await expect(app.program).toHaveJSProperty("value", RACE);
  await expect(parts(app).current).toHaveText("[x ↦ 3]");
});
