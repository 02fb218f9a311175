// Retakes the README's pictures from dist/: `scripts/build && node scripts/pictures.js`.

import { writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import UPNG from "upng-js";
import { launchOptions } from "../tests/support/browser.js";
import { PREFIX, serve } from "../tests/support/server.js";

const server = await serve(0);
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
const browser = await chromium.launch(launchOptions);
const [width, height] = [1280, 720];
const page = await browser.newPage({ locale: "en-GB", viewport: { width, height } });

/** In milliseconds: between two frames of a step, and after it. */
const [FRAME, REST] = [60, 1500];
/** @type {ArrayBuffer[]} */
const frames = [];
/** @type {number[]} */
const delays = [];

/** @param {number} delay @returns {Promise<void>} */
async function takeFrame(delay) {
  frames.push(UPNG.toRGBA8(UPNG.decode(new Uint8Array(await page.screenshot()).buffer))[0]);
  delays.push(delay);
}

/** Takes one step with its animations held, and moves them on by hand. @returns {Promise<void>} */
async function filmStep() {
  await page.keyboard.press("ArrowRight");
  const held = await page.waitForFunction(() => {
    const all = document.querySelector(".flights") && document.getAnimations();
    for (const animation of all ?? []) animation.pause();
    return all;
  });
  const end = await held.evaluate((all) =>
    Math.max(...(all ?? []).map((it) => Number(it.effect?.getComputedTiming().endTime))),
  );
  for (let time = 0; time < end; time += FRAME) {
    await held.evaluate((all, time) => {
      for (const animation of all ?? []) animation.currentTime = time;
    }, time);
    await takeFrame(FRAME);
  }
  await held.evaluate((all) => {
    for (const animation of all ?? []) animation.finish();
  });
  await page.locator(".flights").waitFor({ state: "detached" });
  await takeFrame(REST);
}

await page.goto(`http://127.0.0.1:${port}${PREFIX}`);
await page.getByRole("slider").fill("8");
await page.getByRole("slider").blur();
await page.waitForLoadState("networkidle");
await takeFrame(REST);
for (let step = 0; step < 4; step++) await filmStep();
writeFileSync("docs/step.png", new Uint8Array(UPNG.encode(frames, width, height, 256, delays)));

await page.emulateMedia({ reducedMotion: "reduce" });
await page.setViewportSize({ width: 1440, height: 860 });
await page.getByRole("button", { name: "Examples" }).click();
await page.locator('[data-example="small-and-big"]').click();
await page.getByRole("slider").fill("10");
await page.locator('[data-node="9"] .conclusion').first().click();
await page.mouse.move(0, 0);
await page.screenshot({ path: "docs/compare.png" });

await browser.close();
server.close();
