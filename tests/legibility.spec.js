// Every example and every semantics, on the screens that a class has.

import { examplesOf, SHELVES } from "./support/gallery.js";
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
  // Left where it clicked, the pointer might rest on a name, and bring up its meaning over the rest.
  await app.page.mouse.move(0, 0);
  await app.hasEnded();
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

  for (const shelf of SHELVES) {
    test(`every example of ${shelf.name} can be read at ${screen}`, async ({ app, page }) => {
      test.setTimeout(600_000);
      await page.setViewportSize(viewport);
      await app.open();
      const faults = [];
      for await (const name of examplesOf(app, shelf)) faults.push(...(await faultsIn(app, isPresented, name)));
      expect(faults).toEqual([]);
    });
  }

  test(`every semantics has its rule on the screen at ${screen}`, async ({ app, page }) => {
    test.slow();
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
