// A first visit in Chromium: what it downloads, and how soon it shows a step on a modest device.

import { statSync } from "node:fs";
import { median, report, section } from "./measure.js";
import { withSite } from "./site.js";

const VISITS = 5;
const BYTES_A_SECOND = 10e6 / 8;
const NETWORK = { offline: false, latency: 40, downloadThroughput: BYTES_A_SECOND, uploadThroughput: BYTES_A_SECOND };

/** Everything that a tab has downloaded. @param {import("./site.js").Page} tab @returns {Promise<number>} */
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

/** @param {import("./site.js").Page} tab @returns {Promise<void>} */
async function slowDown(tab) {
  const session = await tab.context().newCDPSession(tab);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", NETWORK);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  // Marks the end of the first frame that holds a configuration.
  await tab.addInitScript(() => {
    const look = () =>
      document.querySelector(".after .formula")
        ? setTimeout(() => performance.mark("drawn"))
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
}

/** @returns {Promise<void>} */
export const loading = () =>
  withSite(async (open) => {
    section("A first visit");
    // This visit also has the server compress each file, which the timed ones must not wait for.
    const first = await open();
    report("Downloaded, gzipped, with fonts", `${(await kilobytes(first)).toFixed(0)} KB`);
    await first.context().close();
    report("The single file", `${(statSync("dist/petitpas.html").size / 1000).toFixed(0)} KB`);

    const times = [];
    for (let visit = 0; visit < VISITS; visit++) {
      const tab = await open({}, slowDown);
      const drawn = await tab.waitForFunction(() => performance.getEntriesByName("drawn")[0]?.startTime);
      times.push(Number(await drawn.jsonValue()) / 1000);
      await tab.context().close();
    }
    report(
      "First step drawn, at 10 Mbit/s with the processor slowed four times",
      `${median(times).toFixed(2)} s, and at worst ${Math.max(...times).toFixed(2)} s`,
      "within 3 s",
      median(times) <= 3,
    );
  });
