// Packs a built site into one petitpas.html beside it, which needs no other file and no network.
// Usage: node scripts/single-file.js FOLDER

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2] ?? "dist";

/** @param {string} file @param {string} type @returns {string} */
const inline = (file, type) => `data:${type};base64,${readFileSync(join(folder, file)).toString("base64")}`;

/** Fails rather than write a page that still needs a file. @param {string} text @param {RegExp} pattern @param {(...found: string[]) => string} by @returns {string} */
function replace(text, pattern, by) {
  if (text.search(pattern) < 0) throw new Error(`index.html has nothing like ${pattern}`);
  return text.replace(pattern, by);
}

const script = inline("petitpas-web.js", "text/javascript");
const wasm = inline("petitpas-web_bg.wasm", "application/wasm");
const licences = ["Inter", "JetBrains-Mono", "STIX-Two"].map((font) =>
  readFileSync(join(folder, `fonts/LICENSE-${font}.txt`), "utf8"),
);

let page = readFileSync(join(folder, "index.html"), "utf8");
// Under `scripts/serve` only: the script that reloads the page when its source changes.
page = page.replace(/<script[^>]*>[^<]*__TRUNK_ADDRESS__.*?<\/script>/s, "");
page = replace(page, /<link rel="(module)?preload"[^>]*>/g, () => "");
page = replace(page, /href="icon\.svg"/, () => `href="${inline("icon.svg", "image/svg+xml")}"`);
page = replace(page, /url\("(fonts\/[^"]+)"\)/g, (_, font) => `url("${inline(font, "font/woff2")}")`);
page = replace(
  page,
  /<script type="module" src="(\w+\.js)">/g,
  (_, file) => `<script type="module">${readFileSync(join(folder, file), "utf8")}`,
);
// After the declaration of the encoding, which must come within the first kilobyte.
page = replace(
  page,
  /<div id="petitpas"/,
  (root) => `${root} data-script="${script}" data-wasm="${wasm}"`,
);
writeFileSync(
  join(folder, "petitpas.html"),
  `${page}<!-- The fonts' licences.\n${licences.join("\n").replaceAll("--", "- -")}-->\n`,
);
