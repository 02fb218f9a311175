// The Write view: how soon an edit shows, and whether edits leave memory behind.

import { readFileSync } from "node:fs";
import { median, report, section } from "./measure.js";
import { withSite } from "./site.js";

const PROGRAM = "x := 5; y := 1; while not (x = 1) do (y := y * x; x := x - 1); mark z";

/** The While language, with enough loops of its own to reach 300 lines. @returns {string} */
function longFile() {
  let text = readFileSync("crates/core/src/rule_file/tests/samples/while.rules", "utf8");
  for (let word = "again"; text.split("\n").length <= 300; word += "e") {
    text += `sort S ::= ... | ${word} S until b
rule ${word}_sos: <${word} S until b, s> => <S; if b then skip else (${word} S until b), s>
rule ${word}_ns^tt
  <S, s> -> s'   B[[b]]s' = tt
  ---
  <${word} S until b, s> -> s'
  en: After \`S\`, the test \`b\` holds.
rule ${word}_ns^ff
  <S, s> -> s'   B[[b]]s' = ff   <${word} S until b, s'> -> s''
  ---
  <${word} S until b, s> -> s''
  en: After \`S\`, the test \`b\` fails.
`;
  }
  return `${text}sort S ::= mark x | ...\nrule mark: <mark x, s> => s[x |-> n]   when n = 1000`;
}

/**
 * Types over the last digit of the file, which changes the program's result, some even number of times.
 * @param {import("./site.js").Page} tab @param {number} edits
 * @returns {Promise<number[]>} Milliseconds from each key to the end of the frame that draws the new result.
 */
async function edit(tab, edits) {
  const times = [];
  for (let turn = 1; turn <= edits; turn++) {
    const digit = String(turn % 2);
    await tab.keyboard.press("Shift+ArrowLeft");
    const drawn = await tab.evaluateHandle(async (result) => {
      const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      await painted();
      /** @param {Event} key */
      const timed = async ({ timeStamp }) => {
        do await painted();
        while (!document.querySelector(".ending")?.textContent?.includes(result));
        return performance.now() - timeStamp;
      };
      return {
        time: new Promise((resolve) => addEventListener("keydown", (key) => resolve(timed(key)), { once: true })),
      };
    }, `100${digit}`);
    await tab.keyboard.press(digit);
    times.push(Number(await drawn.evaluate(({ time }) => time)));
    await drawn.dispose();
  }
  return times;
}

/** Megabytes of the module's memory, and of JavaScript's heap once collected. @param {import("./site.js").Page} tab @returns {Promise<number[]>} */
async function memory(tab) {
  const session = await tab.context().newCDPSession(tab);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  const { result } = await session.send("Runtime.evaluate", { expression: "WebAssembly.Memory.prototype" });
  const { objects } = await session.send("Runtime.queryObjects", { prototypeObjectId: result.objectId ?? "" });
  const sizes = await session.send("Runtime.callFunctionOn", {
    objectId: objects.objectId,
    functionDeclaration: "function () { return this.reduce((sum, it) => sum + it.buffer.byteLength, 0); }",
  });
  return [sizes.result.value / 1e6, usedSize / 1e6];
}

/** @returns {Promise<void>} */
export const writing = () =>
  withSite(async (open) => {
    const rulefile = longFile();
    const tab = await open({ view: "write", semantics: "custom", rulefile, program: PROGRAM }, async () => {});
    await tab.locator(".ending").waitFor();
    await tab.getByRole("textbox", { name: "Rules", exact: true }).press("Control+End");
    section("Writing rules");
    const times = await edit(tab, 100);
    const [middle, worst] = [median(times), Math.max(...times)];
    const lines = rulefile.trimEnd().split("\n").length;
    report(
      `A file of ${lines} lines is reloaded and its program run again: median, worst`,
      `${middle.toFixed(0)} ms, ${worst.toFixed(0)} ms`,
      "50 ms",
      middle <= 50,
    );
    const before = await memory(tab);
    await edit(tab, 1000);
    const after = await memory(tab);
    for (const [at, name] of ["The module's memory", "JavaScript's heap"].entries()) {
      const figure = `${before[at].toFixed(1)} MB, then ${after[at].toFixed(1)} MB`;
      report(`${name}, over a thousand more edits`, figure, "flat", after[at] <= 1.1 * before[at] + 1);
    }
  });
