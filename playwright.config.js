import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/support/browser.js";
import { PORT, PREFIX } from "./tests/support/server.js";

const baseURL = `http://127.0.0.1:${PORT}${PREFIX}`;

export default defineConfig({
  testDir: "tests",
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  use: { baseURL, launchOptions, locale: "en-GB", viewport: { width: 1440, height: 860 } },
  webServer: { command: "node tests/support/server.js", url: baseURL },
});
