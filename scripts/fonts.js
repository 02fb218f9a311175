// Rewrites static/fonts/ with the characters that the page uses. The result is committed, so this
// is only needed after a rule file gains a symbol: `node scripts/fonts.js`.
// JetBrains Mono comes from Debian's fonts-jetbrains-mono, as npm's lacks the mathematical signs.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import subsetFont from "subset-font";

/** @param {number} first @param {number} last @returns {string} */
const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));

const latin = `${range(0x20, 0x7e)}\u00a0«»·×÷¬ÀÂÇÈÉÊËÎÏÔÙÛÜàâæçèéêëîïôöùûüœŒ‘’“”–—…\u202f−`;
const greek = `${range(0x3b1, 0x3c9)}ΓΔΘΛΞΠΣΦΨΩ`;
const signs = "′″‴←→↓↦↪⇒⇉⇝⇛⊢⊕⊥∈∉∅≠≤≥∧∨⟦⟧⟨⟩⌊⌋□⋮⋯∘∗ℕℤ⊑≡⟶⟹⇓⇐▷◁∀∃∪∩⊆⊤¬∣∥⋆⇀";
const mono = "/usr/share/fonts/truetype/jetbrains-mono/JetBrainsMono";
const npm = "node_modules/@fontsource";

/** @type {[name: string, source: string, characters: string][]} */
const fonts = [
  ["sans", `${npm}/inter/files/inter-latin-400-normal.woff2`, latin],
  ["sans-bold", `${npm}/inter/files/inter-latin-600-normal.woff2`, latin],
  ["mono", `${mono}-Regular.ttf`, `${latin}${greek}${range(0x2080, 0x2089)}′←→↦⇒⊢⟨⟩⟦⟧∈─≠≤≥∧∨`],
  ["mono-bold", `${mono}-Bold.ttf`, `${range(0x20, 0x7e)}βλ↦`],
  [
    "math",
    `${npm}/stix-two-math/files/stix-two-math-latin-400-normal.woff2`,
    `${range(0x20, 0x7e)}·×−…${greek}${signs}`,
  ],
  [
    "italic",
    `${npm}/stix-two-text/files/stix-two-text-latin-400-italic.woff2`,
    `${range(0x30, 0x39)}${range(0x41, 0x7a)}`,
  ],
  ["italic-greek", `${npm}/stix-two-text/files/stix-two-text-greek-400-italic.woff2`, greek],
];

/**
 * The mathematical face leaves room for tall formulas, which would make every line uneven. CSS can
 * override that, but not in Safari, so the font's own tables are changed.
 * @param {Buffer} font In the OpenType format. @returns {Buffer}
 */
function withEvenLines(font) {
  /** @param {string} tag @returns {number} */
  const table = (tag) => font.readUInt32BE(font.indexOf(tag) + 8);
  const em = font.readUInt16BE(table("head") + 18);
  const [ascent, descent] = [Math.round(0.9 * em), Math.round(0.28 * em)];
  /** @param {number} start @param {number[]} values @returns {void} */
  const set = (start, values) => {
    for (const [at, value] of values.entries()) font.writeInt16BE(value, start + 2 * at);
  };
  // The ascent, descent and gap between lines, in each of the three places where some system reads them.
  set(table("hhea") + 4, [ascent, -descent, 0]);
  set(table("OS/2") + 68, [ascent, -descent, 0, ascent, descent]);
  return font;
}

for (const [name, source, characters] of fonts) {
  const options = { noLayoutClosure: true, noHinting: true };
  /** @param {Buffer} font @param {"sfnt" | "woff2"} targetFormat @returns {Promise<Buffer>} */
  const subset = (font, targetFormat) => subsetFont(font, characters, { targetFormat, ...options });
  const whole = await readFile(source);
  const font = name === "math" ? withEvenLines(await subset(whole, "sfnt")) : whole;
  await writeFile(`static/fonts/${name}.woff2`, await subset(font, "woff2"));
}
await copyFile(`${npm}/inter/LICENSE`, "static/fonts/LICENSE-Inter.txt");
await copyFile(`${npm}/stix-two-math/LICENSE`, "static/fonts/LICENSE-STIX-Two.txt");
await copyFile("/usr/share/doc/fonts-jetbrains-mono/copyright", "static/fonts/LICENSE-JetBrains-Mono.txt");
