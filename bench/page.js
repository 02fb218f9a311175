// The page in Chromium: its speed beside PLT Redex, how it responds, and what it weighs.

import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/browser.js";
import { PREFIX, serve } from "../tests/support/server.js";
import { countdown, measure, median, report, section } from "./measure.js";

/** @typedef {import("@playwright/test").Page} Page */

const THREE_FRAMES = 50;

/**
 * Types a program and waits for its run, while watching for tasks that would hold up a key.
 * @param {Page} page @param {string} program
 * @returns {Promise<{ seconds: number, longTasks: number[], showedEarly: boolean }>}
 */
const runInPage = (page, program) =>
  page.evaluate(async (text) => {
    const editor = /** @type {HTMLTextAreaElement} */ (document.querySelector(".source"));
    const isRunning = () => Boolean(document.querySelector(".status")?.textContent?.includes("running"));
    /** @type {number[]} */
    const longTasks = [];
    const observer = new PerformanceObserver((list) =>
      longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ entryTypes: ["longtask"] });
    await new Promise((resolve) => setTimeout(resolve));
    const start = performance.now();
    editor.value = text;
    editor.dispatchEvent(new Event("input", { bubbles: true }));
    await Promise.resolve();
    const showedEarly = isRunning() && Boolean(document.querySelector(".after .formula"));
    while (isRunning()) await new Promise((resolve) => setTimeout(resolve));
    const seconds = (performance.now() - start) / 1000;
    await new Promise((resolve) => setTimeout(resolve, 300));
    observer.disconnect();
    return { seconds, longTasks, showedEarly };
  }, program);

/** Milliseconds from each move of the slider to the end of the frame that draws it. @param {Page} page @param {number[]} steps @returns {Promise<number[]>} */
const drawTimes = (page, steps) =>
  page.evaluate(async (targets) => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector("input[type=range]"));
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const times = [];
    for (const step of targets) {
      await painted();
      const start = performance.now();
      slider.value = String(step);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await painted();
      times.push(performance.now() - start);
    }
    return times;
  }, steps);

/** @param {string} what @param {{ longTasks: number[] }[]} runs @returns {void} */
function reportLongTasks(what, runs) {
  const tasks = runs.flatMap(({ longTasks }) => longTasks);
  const figure =
    tasks.length === 0 ? "no long task" : `${tasks.length} long tasks, up to ${Math.max(...tasks).toFixed(0)} ms`;
  report(what, figure, "none over 50 ms", tasks.length === 0);
}

/** @returns {Promise<void>} */
export async function page() {
  section("The page");
  const server = await serve(0, true);
  const address = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}${PREFIX}`;
  const browser = await chromium.launch(launchOptions);
  const open = async () =>
    (await browser.newContext({ locale: "en-GB", viewport: { width: 1440, height: 860 } })).newPage();

  const tab = await open();
  await tab.goto(address);
  await tab.getByRole("button", { name: "Next step" }).click();
  await tab.waitForLoadState("networkidle");
  const kilobytes = await tab.evaluate(() => {
    const entries = [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")];
    return (
      entries.reduce((sum, entry) => sum + /** @type {PerformanceResourceTiming} */ (entry).encodedBodySize, 0) / 1000
    );
  });

  const runs = [];
  for (const from of [249_994, 249_995, 249_996, 249_997, 249_998]) runs.push(await runInPage(tab, countdown(from)));
  const ours = 1e6 / median(runs.map(({ seconds }) => seconds));
  const [, steps, milliseconds] =
    measure(["racket", "bench/peers/countdown.rkt", "50000"], "", "y 1250025001", 1).output.match(
      /steps (\d+) .* ms (\d+)/,
    ) ?? [];
  const redex = (1000 * Number(steps)) / Number(milliseconds);
  report(
    "Countdown, a million steps",
    `${(ours / 1e6).toFixed(2)} million steps a second against ${(redex / 1e6).toFixed(3)}: ${(ours / redex).toFixed(0)} × Redex`,
    "10 ×",
    ours >= 10 * redex,
  );
  reportLongTasks("Typing over those runs", runs);
  report(
    "The first step shows before the run has ended",
    "",
    "",
    runs.every(({ showedEarly }) => showedEarly),
  );
  for (const [what, targets] of /** @type {[string, number[]][]} */ ([
    ["A jump", Array.from({ length: 40 }, (_, jump) => (jump * 618_034 + 7) % 999_990)],
    ["A step", Array.from({ length: 40 }, (_, step) => 500_000 + step)],
  ])) {
    const times = await drawTimes(tab, targets);
    report(
      `${what}, with a million steps loaded`,
      `median ${median(times).toFixed(0)} ms, worst ${Math.max(...times).toFixed(0)} ms`,
      "three frames (50 ms)",
      Math.max(...times) <= THREE_FRAMES,
    );
  }
  await tab.getByRole("combobox", { name: "Semantics" }).selectOption("imp-big");
  const trees = [];
  for (const step of [1, 2, 3]) trees.push(await runInPage(tab, `while true do x := x + ${step}`));
  reportLongTasks("Typing over derivations of a million nodes", trees);
  report("First load, gzipped, with fonts", `${kilobytes.toFixed(0)} KB`, "under 600 KB", kilobytes < 600);

  const starts = [];
  for (let visit = 0; visit < 5; visit++) {
    const slow = await open();
    await (await slow.context().newCDPSession(slow)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
    await slow.goto(address, { waitUntil: "commit" });
    const drawn = await slow.waitForFunction(() => document.querySelector(".after .formula") && performance.now());
    starts.push(Number(await drawn.jsonValue()));
    await slow.context().close();
  }
  report("First drawn step, processor slowed four times, cold cache, on loopback", `${median(starts).toFixed(0)} ms`);
  await browser.close();
  server.close();
}
