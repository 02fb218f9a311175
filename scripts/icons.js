// Rewrites static/icons/ from static/icon.svg, for the phones that want a PNG. The result is committed,
// so this is only needed after the icon has changed: `node scripts/icons.js`.

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/browser.js";

const rounded = readFileSync("static/icon.svg", "utf8");
// A phone cuts its own shape out of this one, so the colour fills the square and the drawing keeps clear of the edge.
const full = rounded
  .replace('viewBox="0 0 32 32"', 'viewBox="-4 -4 40 40"')
  .replace(/<rect[^>]*(fill="[^"]*")/, '<rect x="-4" y="-4" width="40" height="40" $1');

const browser = await chromium.launch(launchOptions);
for (const [name, svg, sizes] of /** @type {const} */ ([
  ["rounded", rounded, [192, 512]],
  ["full", full, [180, 512]],
])) {
  for (const size of sizes) {
    const page = await browser.newPage({ viewport: { width: size, height: size } });
    await page.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
    await page.screenshot({ path: `static/icons/${name}-${size}.png`, omitBackground: true });
  }
}
await browser.close();
