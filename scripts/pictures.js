// Retakes the README's pictures from dist/: `scripts/build && node scripts/pictures.js`.

import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/browser.js";
import { PREFIX, serve } from "../tests/support/server.js";

const server = await serve(0);
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({
  locale: "en-GB",
  viewport: { width: 1440, height: 860 },
  reducedMotion: "reduce",
});

await page.goto(`http://127.0.0.1:${port}${PREFIX}`);
await page.getByRole("slider").fill("9");
await page.getByRole("slider").blur();
await page.waitForLoadState("networkidle");
await page.screenshot({ path: "docs/step.png" });

await page.getByRole("button", { name: "Examples" }).click();
await page.locator('[data-example="small-and-big"]').click();
await page.getByRole("slider").fill("10");
await page.locator('[data-node="9"] .conclusion').first().click();
await page.mouse.move(0, 0);
await page.screenshot({ path: "docs/compare.png" });

await browser.close();
server.close();
