// The page in Chromium: its speed beside PLT Redex.

import { countdown, measure, median, report, section } from "./measure.js";
import { runInPage, withSite } from "./site.js";

/** @returns {Promise<void>} */
export const page = () =>
  withSite(async (open) => {
    section("The page");
    const tab = await open();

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
  });
