// How long the page makes a reader wait, on the longest runs and the longest texts.

import { underWhile } from "../tests/support/while.js";
import { countdown, median, report, section, twoLoops } from "./measure.js";
import { drawTimes, runInPage, typeInPage, withSite } from "./site.js";

const THREE_FRAMES = 50;

/** Each reaches about a million steps or nodes, or the limit on rules. @type {[name: string, link: Record<string, string>, program: string][]} */
const RUNS = [
  ["Countdown, `imp-continuation`", { semantics: "imp-continuation" }, countdown(249_990)],
  ["Countdown, `imp-sos`", { semantics: "imp-sos" }, countdown(330_000)],
  ["One loop, `imp-big`", { semantics: "imp-big" }, "while true do x := x + 1"],
  ["One loop, `cmm-big`", { semantics: "cmm-big" }, "int main() { int i; i = 0; while (1) i++; }"],
  ["A growing argument, `ml-cbn`", { semantics: "ml-cbn" }, "let rec f x = f (x + x) in f 1"],
  ["A growing context, `ml-cbv`", { semantics: "ml-cbv" }, "let rec f x = 1 + f x in f 1"],
  ["The same, `ml-cbv-big`", { semantics: "ml-cbv-big" }, "let rec f x = 1 + f (x + 1) in f 1"],
  ["The same, `ml-machine`", { semantics: "ml-machine" }, "let rec f x = 1 + f x in f 1"],
  ["Compare, small with big", { semantics: "imp-continuation", versus: "imp-big" }, countdown(240_000)],
  ["Compare, small with small", { semantics: "imp-continuation", versus: "imp-sos" }, countdown(240_000)],
];

/** @type {[name: string, link: Record<string, string>][]} */
const GRAPHS = [
  ["The graph of a countdown", { program: countdown(20_000) }],
  ["The graph of two loops under `par`", underWhile(twoLoops(7))],
];

/** @param {number[]} times @returns {string} */
const spread = (times) => `${median(times).toFixed(0)}, ${Math.max(...times).toFixed(0)}`;

/** @param {number[]} tasks @returns {string} */
const longest = (tasks) => (tasks.length === 0 ? "none" : `${tasks.length}, up to ${Math.max(...tasks).toFixed(0)}`);

/** For each position, the median of three passes, so that a hiccup of the machine is not a worst case. @param {import("@playwright/test").Page} tab @param {number[]} positions @returns {Promise<number[]>} */
async function drawTimesOf(tab, positions) {
  /** @type {number[][]} */
  const passes = [];
  for (let pass = 0; pass < 3; pass++) passes.push(await drawTimes(tab, positions));
  return positions.map((_, at) => median(passes.map((times) => times[at])));
}

/** @returns {Promise<void>} */
export const responsiveness = () =>
  withSite(async (open) => {
    section("Long runs", ["Run", "Jump: median, worst", "Step: median, worst", "Long tasks", "Met"]);
    for (const [name, link, program] of RUNS.filter(([name]) => name.match(process.env.ONLY ?? ""))) {
      const tab = await open(link);
      // The second run replaces the first, as a key would.
      const runs = [await runInPage(tab, program), await runInPage(tab, `${program} `)];
      const last = Number(await tab.getByRole("slider", { name: "Step" }).getAttribute("max"));
      const scattered = Array.from({ length: 29 }, (_, jump) => Math.floor(((jump * 0.618_034) % 1) * last));
      const jumps = await drawTimesOf(tab, [last, ...scattered]);
      const steps = await drawTimesOf(
        tab,
        Array.from({ length: 30 }, (_, step) => (last >> 1) + step),
      );
      const tasks = runs.flatMap(({ longTasks }) => longTasks);
      const isMet = Math.max(...jumps, ...steps) <= THREE_FRAMES && tasks.length === 0;
      report(name, spread(jumps), spread(steps), longest(tasks), isMet);
      await tab.context().close();
    }

    section("Graphs", ["Program", "Step: median, worst", "Jump: median, worst"]);
    for (const [name, link] of GRAPHS.filter(([name]) => name.match(process.env.ONLY ?? ""))) {
      const tab = await open({ ...link, graph: "1" });
      await tab.getByText(/There is no other|limit of/).waitFor({ timeout: 60_000 });
      const last = Number(await tab.getByRole("slider", { name: "Step" }).getAttribute("max"));
      const steps = await drawTimes(
        tab,
        Array.from({ length: 60 }, (_, step) => step + 2),
      );
      const jumps = await drawTimes(
        tab,
        Array.from({ length: 15 }, (_, jump) => Math.floor(((jump * 0.618_034) % 1) * last)),
      );
      report(name, spread(steps), spread(jumps));
      await tab.context().close();
    }

    section("Long texts", ["Program", "Pasting: long tasks", "A key: median, worst", "Long tasks", "Met"]);
    for (const lines of [100, 400, 1000, 6000].filter((lines) => `${lines} lines`.match(process.env.ONLY ?? ""))) {
      const tab = await open({ semantics: "imp-continuation" });
      const program = Array.from({ length: lines }, (_, line) => `v${line % 20} := v1 + ${line} * 2;\n`).join("");
      const pasted = await runInPage(tab, `${program}x := 1`);
      const typed = await typeInPage(tab, "234567890123");
      const isMet = Math.max(...typed.times) <= THREE_FRAMES && typed.longTasks.length === 0;
      const name = `${lines} lines, ${Math.round(program.length / 1000)} KB`;
      report(name, longest(pasted.longTasks), spread(typed.times), longest(typed.longTasks), isMet);
      await tab.context().close();
    }
  });
