// The built site in Chromium, and ways to time it from inside.

import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/browser.js";
import { PREFIX, serve } from "../tests/support/server.js";

/** @typedef {import("@playwright/test").Page} Page */
/** Opens a link with a cold cache, after preparing its tab. @typedef {(link?: Record<string, string>, prepare?: (page: Page) => Promise<unknown>) => Promise<Page>} Open */

/** @param {(open: Open) => Promise<void>} use @returns {Promise<void>} */
export async function withSite(use) {
  const server = await serve(0, { compresses: true });
  const address = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}${PREFIX}`;
  const browser = await chromium.launch(launchOptions);
  await use(async (link = {}, prepare) => {
    const page = await (
      await browser.newContext({ locale: "en-GB", viewport: { width: 1440, height: 860 } })
    ).newPage();
    await prepare?.(page);
    await page.goto(`${address}#${new URLSearchParams(link)}`, { waitUntil: "commit" });
    if (!prepare) await page.getByRole("button", { name: "Next step" }).click();
    return page;
  });
  await browser.close();
  server.close();
}

/**
 * Adds the tasks that would have held up a key, during some work and in the second that follows.
 * @template T @param {Page} page @param {() => Promise<T>} work @returns {Promise<T & { longTasks: number[] }>}
 */
async function withLongTasks(page, work) {
  const tasks = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const durations = [];
    const observer = new PerformanceObserver((list) => durations.push(...list.getEntries().map((it) => it.duration)));
    observer.observe({ entryTypes: ["longtask"] });
    return durations;
  });
  const result = await work();
  await page.waitForTimeout(1000);
  return { ...result, longTasks: await tasks.jsonValue() };
}

/**
 * Types a program and waits for its run, while watching for tasks that would hold up a key.
 * @param {Page} page @param {string} program
 * @returns {Promise<{ seconds: number, longTasks: number[], showedEarly: boolean }>}
 */
export const runInPage = (page, program) =>
  withLongTasks(page, () =>
    page.evaluate(async (text) => {
      const editor = /** @type {HTMLTextAreaElement} */ (document.querySelector(".source"));
      const isRunning = () => Boolean(document.querySelector(".status")?.textContent?.includes("running"));
      await new Promise((resolve) => setTimeout(resolve));
      const start = performance.now();
      editor.value = text;
      editor.dispatchEvent(new Event("input", { bubbles: true }));
      await Promise.resolve();
      const showedEarly = isRunning() && Boolean(document.querySelector(".after .formula"));
      while (isRunning()) await new Promise((resolve) => setTimeout(resolve));
      const seconds = (performance.now() - start) / 1000;
      return { seconds, showedEarly };
    }, program),
  );

/** Milliseconds from each move of the slider to the end of the frame that draws it. @param {Page} page @param {number[]} steps @returns {Promise<number[]>} */
export const drawTimes = (page, steps) =>
  page.evaluate(async (targets) => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector("input[type=range]"));
    /** Resolves after the next frame, with the time when it began. @returns {Promise<number>} */
    const painted = () =>
      new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 0, performance.now())));
    // Yew spreads a long drawing over several tasks, so a frame counts only if nothing changes after it.
    let changed = 0;
    const observer = new MutationObserver(() => {
      changed = performance.now();
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    const times = [];
    for (const step of targets) {
      await painted();
      const start = performance.now();
      slider.value = String(step);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      // What the page adds in its own animation frame is painted in that frame, so it must ask first.
      for (let turn = 0; turn < 10; turn++) await Promise.resolve();
      let [begun, end] = [0, 0];
      do {
        begun = await painted();
        end = performance.now();
        await new Promise((resolve) => setTimeout(resolve, 2));
      } while (changed > begun);
      times.push(end - start);
    }
    observer.disconnect();
    return times;
  }, steps);

/**
 * Types at the end of the program, and times each key to the end of the frame that draws it.
 * @param {Page} page @param {string} keys @returns {Promise<{ times: number[], longTasks: number[] }>}
 */
export async function typeInPage(page, keys) {
  await page.locator(".source").press("Control+End");
  const times = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const all = [];
    addEventListener("keydown", ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => all.push(performance.now() - timeStamp))),
    );
    return all;
  });
  return withLongTasks(page, async () => {
    await page.keyboard.type(keys, { delay: 150 });
    return { times: await times.jsonValue() };
  });
}
