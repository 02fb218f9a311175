// Serves dist/ on loopback, under a sub-path, as a plain static host would.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { gzipSync } from "node:zlib";

export const PREFIX = "/courses/semantics/";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/** @param {number} port @param {boolean} compresses @returns {Promise<import("node:http").Server>} */
export function serve(port, compresses = false) {
  /** @type {Map<string, Buffer>} */
  const compressed = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    const file = join("dist", normalize(`/${pathname.slice(PREFIX.length) || "index.html"}`));
    const body = pathname.startsWith(PREFIX) ? await readFile(file).catch(() => null) : null;
    if (!body) return response.writeHead(404).end();
    const encoding = compresses ? { "content-encoding": "gzip" } : {};
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain", ...encoding });
    if (compresses && !compressed.has(file)) compressed.set(file, gzipSync(body, { level: 9 }));
    response.end(compressed.get(file) ?? body);
  });
  return new Promise((resolve) => server.listen(port, "127.0.0.1", () => resolve(server)));
}

if (process.argv[1]?.endsWith("server.js")) await serve(Number(process.argv[2]));
