// Rewrites static/fonts/ with the characters that the page uses. The result is committed, so this
// is only needed after a rule file gains a symbol: `node scripts/fonts.js`.
// JetBrains Mono comes from Debian's fonts-jetbrains-mono, as npm's lacks the mathematical signs.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import subsetFont from "subset-font";

/** @param {number} first @param {number} last @returns {string} */
const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));

const latin = `${range(0x20, 0x7e)}\u00a0«»·×÷¬ÀÂÇÈÉÊËÎÏÔÙÛÜàâæçèéêëîïôöùûüœŒ‘’“”–—…\u202f−`;
const greek = "αβγδεζηθλμνπρστφω";
const signs = "′″‴←→↓↦↪⇒⇉⇝⇛⊢⊕⊥∈∉∅≠≤≥∧∨⟦⟧⟨⟩⌊⌋□⋮⋯∘∗ℕℤ⊑≡";
const mono = "/usr/share/fonts/truetype/jetbrains-mono/JetBrainsMono";
const npm = "node_modules/@fontsource";

/** @type {[name: string, source: string, characters: string][]} */
const fonts = [
  ["sans", `${npm}/inter/files/inter-latin-400-normal.woff2`, latin],
  ["sans-bold", `${npm}/inter/files/inter-latin-600-normal.woff2`, latin],
  ["mono", `${mono}-Regular.ttf`, `${latin}λ←→↦≠≤≥∧∨`],
  ["mono-bold", `${mono}-Bold.ttf`, `${range(0x20, 0x7e)}λ↦`],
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

for (const [name, source, characters] of fonts) {
  const options = { targetFormat: /** @type {const} */ ("woff2"), noLayoutClosure: true, noHinting: true };
  await writeFile(`static/fonts/${name}.woff2`, await subsetFont(await readFile(source), characters, options));
}
await copyFile(`${npm}/inter/LICENSE`, "static/fonts/LICENSE-Inter.txt");
await copyFile(`${npm}/stix-two-math/LICENSE`, "static/fonts/LICENSE-STIX-Two.txt");
await copyFile("/usr/share/doc/fonts-jetbrains-mono/copyright", "static/fonts/LICENSE-JetBrains-Mono.txt");
