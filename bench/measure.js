// Timing whole processes, and printing figures beside their targets.

import { spawnSync } from "node:child_process";

export const PETITPAS = `${process.env.CARGO_TARGET_DIR ?? "target"}/release/petitpas`;

/** @param {number} from @returns {string} */
export const countdown = (from) => `x := ${from}; y := 1; while x do (y := y + x; x := x + (-1))`;

/** Two loops that add to one counter side by side. @param {number} bound @returns {string} */
export const twoLoops = (bound) =>
  [
    ["i", "a"],
    ["j", "b"],
  ]
    .map(([i, a]) => `(while ${i} <= ${bound} do (${a} := x; x := ${a} + 1; ${i} := ${i} + 1))`)
    .join(" par ");

/** @param {number[]} values @returns {number} */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The fastest of some runs, since a busy machine only ever adds time, and the peak memory.
 * Output that lacks `expected` is a failure, so that no figure comes from a run that went wrong.
 * @param {string[]} command @param {string} input @param {string | RegExp} expected @param {number} runs
 * @returns {{ seconds: number, megabytes: number, output: string }}
 */
export function measure(command, input, expected, runs = 5) {
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync("time", ["-f", "%M", ...command], {
      input,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    const [seconds, output] = [(performance.now() - start) / 1000, stdout + stderr];
    if (!(typeof expected === "string" ? output.includes(expected) : expected.test(output)))
      throw new Error(`${command.join(" ")}\n${output.slice(0, 2000)}`);
    return { seconds, megabytes: (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6, output };
  });
  return { ...samples[0], seconds: Math.min(...samples.map(({ seconds }) => seconds)) };
}

let columns = 0;

/** @param {string} title @param {string[]} heads @returns {void} */
export function section(title, heads = ["What", "Figure", "Target", "Met"]) {
  columns = heads.length;
  console.log(`\n## ${title}\n\n| ${heads.join(" | ")} |\n${"|---".repeat(columns)}|`);
}

/** A row of the current table. A boolean says whether a target is met. @param {(string | boolean | undefined)[]} cells @returns {void} */
export function report(...cells) {
  const written = cells.map((cell) => (typeof cell === "boolean" ? (cell ? "yes" : "**no**") : cell));
  console.log(`| ${Array.from({ length: columns }, (_, column) => written[column] ?? "").join(" | ")} |`);
}
