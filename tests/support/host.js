// A server of a test's own, which it can set up as some host would, update, and stop.

import { test as base, expect } from "./page.js";
import { PORT, PREFIX, serve } from "./server.js";

/** @typedef {import("./server.js").Host & { address: string, stop: () => Promise<unknown> }} OwnHost */

/** @type {import("@playwright/test").Fixtures<{ host: OwnHost }, object, import("@playwright/test").PlaywrightTestOptions>} */
const fixtures = {
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const port = PORT + 1 + base.info().parallelIndex;
    /** @type {OwnHost} */
    const host = {
      address: `http://127.0.0.1:${port}${PREFIX}`,
      stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
    };
    const server = await serve(port, host);
    await use(host);
    await host.stop();
  },
  baseURL: ({ host }, use) => use(host.address),
};

export const test = base.extend(fixtures);

/** Adds a course's page that shows petitpas in a sandboxed frame. @param {OwnHost} host @param {string} sandbox @returns {string} Its address. */
export function courseAround(host, sandbox) {
  const frame = `<iframe sandbox="${sandbox}" src="${host.address}" width="1300" height="700"></iframe>`;
  host.answer = (path, response) =>
    path === "/course" &&
    response.writeHead(200, { "content-type": "text/html" }).end(`<link rel="icon" href="data:,">${frame}`);
  return new URL("/course", host.address).href;
}

export { expect };
