// Every example and every semantics, on the screens that a class has.

import { findFaults } from "./support/legibility.js";
import { COUNTDOWN, expect, test } from "./support/page.js";

const ESSENTIALS = [
  ".stage .before .redex",
  ".stage .badge",
  ".main .node.current > .concluded > .conclusion",
  ".present .main .node.current > .concluded > .side",
  ".rule .inference",
  ".side-rule .inference",
  ".controls",
];
const SCREENS = [
  { width: 1024, height: 768, isPresented: false },
  { width: 1366, height: 768, isPresented: false },
  { width: 1024, height: 768, isPresented: true },
  { width: 1920, height: 1080, isPresented: true },
];

test.use({ contextOptions: { reducedMotion: "reduce" } });

/** The faults at the first step and in the middle of the run, once the layout has settled. */
async function faultsOfRun(app, name) {
  await expect(app.page.locator(".counter")).not.toContainText("running", { timeout: 60_000 });
  const last = Number(await app.slider.getAttribute("max"));
  const faults = [];
  for (const step of new Set([Math.min(1, last), Math.ceil(Math.min(last, 400) / 2)])) {
    await app.slider.fill(String(step));
    await app.settle();
    faults.push(...(await app.page.evaluate(findFaults, ESSENTIALS)).map((fault) => `${name}, step ${step}: ${fault}`));
  }
  return faults;
}

async function faultsIn(app, isPresented, name) {
  if (isPresented) await app.button("Present").click();
  const faults = await faultsOfRun(app, name);
  if (isPresented) await app.button("Leave").click();
  return faults;
}

for (const { isPresented, ...viewport } of SCREENS) {
  const screen = `${viewport.width}×${viewport.height}${isPresented ? " in Present" : ""}`;

  test(`every example can be read at ${screen}`, async ({ app, page }) => {
    test.setTimeout(600_000);
    await page.setViewportSize(viewport);
    await app.open();
    await app.button("Examples").click();
    const [gallery, faults] = [page.getByRole("dialog"), []];
    for (const language of await gallery.locator(".segments button").allInnerTexts()) {
      await gallery.getByRole("button", { name: language, exact: true }).click();
      const ids = await gallery.locator("[data-example]").evaluateAll((all) => all.map((it) => it.dataset.example));
      for (const id of ids) {
        await gallery.locator(`[data-example="${id}"]`).click();
        faults.push(...(await faultsIn(app, isPresented, `${language} ${id}`)));
        await app.button("Examples").click();
      }
    }
    expect(faults).toEqual([]);
  });

  test(`every semantics has its rule on the screen at ${screen}`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    await app.open({ program: COUNTDOWN.replace("+ (-1)", "- 1") });
    const faults = [];
    for (const id of await app.semantics.locator("option").evaluateAll((all) => all.map(({ value }) => value))) {
      await app.choose(id);
      faults.push(...(await faultsIn(app, isPresented, id)));
      await expect(app.rule.locator(".inference"), id).toHaveCount(1);
    }
    expect(faults).toEqual([]);
  });
}

test("the check itself sees overlapping, clipped and missing text", async ({ page }) => {
  await page.setContent(`
    <p>under<span style="margin-left: -2em">over</span></p>
    <p style="width: 2em; overflow: hidden">interminable</p>
    <p style="width: 2em; overflow: hidden; text-overflow: ellipsis">honourable</p>
    <p id="far" style="margin-top: 200vh">far</p>`);
  expect(await page.evaluate(findFaults, ["#far"])).toEqual([
    "clipped: interminable",
    "overlap: under / over",
    "out of view: #far",
  ]);
});
