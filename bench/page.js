// The page in Chromium: its speed beside PLT Redex, and what it weighs.

import { countdown, measure, median, report, section } from "./measure.js";
import { runInPage, withSite } from "./site.js";

/** Everything that a tab has downloaded. @param {import("@playwright/test").Page} tab @returns {Promise<number>} */
async function kilobytes(tab) {
  await tab.waitForLoadState("networkidle");
  const bytes = await tab.evaluate(() =>
    [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")].reduce(
      (sum, entry) => sum + /** @type {PerformanceResourceTiming} */ (entry).encodedBodySize,
      0,
    ),
  );
  return bytes / 1000;
}

/** @returns {Promise<void>} */
export const page = () =>
  withSite(async (open) => {
    section("The page");
    const tab = await open();
    const first = await kilobytes(tab);
    report("First load, gzipped, with fonts", `${first.toFixed(0)} KB`, "under 600 KB", first < 600);
    const whole = await kilobytes(await open({ view: "compare" }));
    report("The same with the rest, as for a link to Compare", `${whole.toFixed(0)} KB`);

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
    report(
      "The first step shows before the run has ended",
      "",
      "",
      runs.every(({ showedEarly }) => showedEarly),
    );

    const starts = [];
    for (let visit = 0; visit < 5; visit++) {
      const slow = await open({}, async (page) =>
        (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 }),
      );
      const drawn = await slow.waitForFunction(() => document.querySelector(".after .formula") && performance.now());
      starts.push(Number(await drawn.jsonValue()));
      await slow.context().close();
    }
    report("First drawn step, processor slowed four times, cold cache, on loopback", `${median(starts).toFixed(0)} ms`);
  });
