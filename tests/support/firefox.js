// Drives the system's Firefox, with none of its own traffic.

import puppeteer from "puppeteer-core";

/** @param {{ width: number, height: number, isDark?: boolean }} screen @returns {Promise<import("./tab.js").Tab>} */
export async function firefox({ width, height, isDark = false }) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    headless: true,
    defaultViewport: { width, height },
    extraPrefsFirefox: {
      "intl.accept_languages": "en-GB",
      "layout.css.prefers-color-scheme.content-override": isDark ? 0 : 1,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      // The tests' server needs no name.
      "network.dns.disabled": true,
    },
  });
  const page = await browser.newPage();
  let frame = page.mainFrame();
  return {
    open(address) {
      frame = page.mainFrame();
      return page.goto(address);
    },
    async enterFrame() {
      [frame] = frame.childFrames();
    },
    evaluate: (expression) => frame.evaluate(expression),
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    press: (key) => page.keyboard.press(key),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
