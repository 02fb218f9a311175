// Finding one's place: the address, the lessons, a step's number and the panels.

import { COUNTDOWN, expect, test } from "./support/page.js";

test.use({ viewport: { width: 1366, height: 768 } });

test("Back and reloading follow the view and the lesson", async ({ app, page }) => {
  await app.open();
  await app.program.fill("mine := 1");
  await app.button("Learn").click();
  await expect(page).toHaveURL(/view=learn/);
  const title = page.locator("article > h2");
  const first = await title.innerText();
  await page.getByRole("navigation", { name: "Lessons" }).getByRole("button").nth(2).click();
  await expect(title).not.toHaveText(first);
  const third = await title.innerText();
  await page.reload();
  await expect(title).toHaveText(third);
  await app.button("Reference").click();
  await page.goBack();
  await expect(title).toHaveText(third);
  await page.goBack();
  await expect(title).toHaveText(first);
  await page.goBack();
  await expect(app.program).toHaveJSProperty("value", "mine := 1");
});

test("coming Back to a link's view keeps the step", async ({ app, page }) => {
  await app.open({ program: COUNTDOWN, step: "3" });
  await app.next(2);
  await app.button("Reference").click();
  await page.goBack();
  await app.isAt("5 of 17");
});

test("a lesson keeps its progress across views, and its first rule is in view", async ({ app, page }) => {
  await app.open({ view: "learn" });
  const inset = page.locator(".inset").first();
  await inset.getByRole("button", { name: "Next step" }).click();
  await expect(inset.locator(".inference")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await app.button("Reference").click();
  await app.button("Learn").click();
  await expect(inset.locator(".counter")).toContainText("Step 1 of");
});

test("a step's number can be typed", async ({ app, page }) => {
  await app.open({ program: COUNTDOWN });
  const field = page.getByRole("spinbutton", { name: "Number of the step" });
  for (const [typed, step] of [
    ["9", 9],
    ["900", 17],
    ["", 17],
    ["-4", 0],
  ]) {
    await field.fill(typed);
    await field.press("Enter");
    await app.isAt(`${step} of 17`);
    await expect(field).toHaveValue(String(step));
  }
});

test("panels collapse and resize, and stay so after a reload", async ({ app, page }) => {
  await app.open({ program: COUNTDOWN, step: "9" });
  const height = async () => {
    await app.settle();
    return (await app.trace.boundingBox()).height;
  };
  const usual = await height();
  await app.button("Panel: Rule").click();
  await expect(app.rule.locator(".inference")).toBeHidden();
  await expect.poll(height).toBeGreaterThan(usual + 80);

  const divider = page.getByRole("separator", { name: "Height of the list of steps" });
  const { x, y, width } = await divider.boundingBox();
  await page.mouse.move(x + width / 2, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, 250, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => Math.abs((await app.trace.boundingBox()).y - 250)).toBeLessThan(12);
  const [chosen, left] = [await height(), (await app.trace.boundingBox()).x];
  await page.getByRole("separator", { name: "Width of the side panels" }).press("ArrowRight");
  await app.isAt("9 of 17");

  await page.reload();
  await expect(app.button("Panel: Rule")).toHaveAttribute("aria-expanded", "false");
  await expect.poll(height).toBeCloseTo(chosen, -1);
  expect((await app.trace.boundingBox()).x).toBeGreaterThan(left + 20);
});
