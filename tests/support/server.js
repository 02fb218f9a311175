// Serves a site on loopback, under a sub-path, as a plain static host would.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { gzipSync } from "node:zlib";

export const PREFIX = "/courses/semantics/";

/** The shared server's port. Tests that need a server or a driver of their own take the next few. */
export const PORT = Number(process.env.PORT ?? 8471);

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".woff2": "font/woff2",
};

/**
 * @typedef {object} Host
 * @property {string} [folder] What is served under the prefix; dist/ by default.
 * @property {boolean} [compresses]
 * @property {Record<string, string>} [headers] Sent with every file.
 * @property {(path: string, response: import("node:http").ServerResponse) => unknown} [answer]
 *   Sees each request first, and keeps it by returning anything true.
 */

/** @param {number} port @param {Host} host @returns {Promise<import("node:http").Server>} */
export function serve(port, host = {}) {
  /** @type {Map<string, Buffer>} */
  const compressed = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    if (host.answer?.(pathname, response)) return;
    const path = normalize(`/${pathname.slice(PREFIX.length)}`).replace(/\/$/, "/index.html");
    const file = join(host.folder ?? "dist", path);
    const body = pathname.startsWith(PREFIX) ? await readFile(file).catch(() => null) : null;
    if (!body) return response.writeHead(404).end();
    const encoding = host.compresses ? { "content-encoding": "gzip" } : {};
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain", ...encoding, ...host.headers });
    if (host.compresses && !compressed.has(file)) compressed.set(file, gzipSync(body, { level: 9 }));
    response.end(compressed.get(file) ?? body);
  });
  return new Promise((resolve) => server.listen(port, "127.0.0.1", () => resolve(server)));
}

if (process.argv[1]?.endsWith("server.js")) await serve(PORT);
