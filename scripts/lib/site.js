// Makes the site, and the single file, from index.html, static/ and the compiled WebAssembly.
//
// To add a script or a style sheet, name it in index.html as `static/…`. It is then bundled, named for
// its content, kept by the service worker, and put inside the single file.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { POLICY, SINGLE_FILE_POLICY } from "../../static/scripts/policy.js";
import { Assets, digest } from "./assets.js";

/** Where each build leaves the WebAssembly, its bindings, their licences, and index.html as trunk wrote it. */
export const COMPILED = "target/page";

const WORKER = "service-worker.js";
/** The script by which `scripts/serve` reloads the page when its source changes. */
const RELOADER = /<script[^>]*>[^<]*__TRUNK_ADDRESS__.*?<\/script>/s;

/** @param {string} compiled @param {string} folder @returns {void} */
export function writeSite(compiled, folder) {
  const template = readFileSync(join(compiled, "index.html"), "utf8").replace(/\s*<!--.*?-->/gs, "");
  const packed = new Assets(compiled).bundle("static/scripts/packed.js", {}, "base64");
  const files = hosted(template, new Assets(compiled), packed);
  const licences = readFileSync(join(compiled, "LICENSES.txt"), "utf8");
  files.set("petitpas.html", singleFile(template, new Assets(compiled), packed, licences));
  files.set("LICENSES.txt", licences);
  for (const [address, content] of files) {
    mkdirSync(dirname(join(folder, address)), { recursive: true });
    writeFileSync(join(folder, address), content);
  }
}

/** @param {string} template @param {Assets} assets @param {string} packed @returns {Assets["files"]} */
function hosted(template, assets, packed) {
  // A worker would go on showing the page at the address of a development server that has stopped.
  const worker = RELOADER.test(template) ? undefined : WORKER;
  const BUILD = { packed: assets.add("packed.js", packed), policy: POLICY, worker };
  const page = template
    .replace("{policy}", POLICY)
    .replace(/"(static\/[^"]+)"/g, (_, path) => `"${assets.build(path, { BUILD })}"`);
  // Each name in the page stands for a file's content, and for that of the files which it names in turn.
  const id = digest(page);
  const files = new Map(assets.files);
  files.set("index.html", page.replace("<title>", `<meta name="release" content="${id}">\n    <title>`));
  if (worker) {
    // Only a sandboxed frame wants the packed files, and it cannot have a worker.
    const digests = [...assets.files]
      .filter(([address]) => address !== BUILD.packed)
      .map(([address, content]) => [address, `sha256-${createHash("sha256").update(content).digest("base64")}`]);
    const RELEASE = { id, files: Object.fromEntries(digests) };
    files.set(worker, assets.bundle(`static/worker/${WORKER}`, { RELEASE }));
  }
  return files;
}

/**
 * A page that needs no other file.
 * @param {string} template @param {Assets} assets @param {string} packed @param {string} licences @returns {string}
 */
function singleFile(template, assets, packed, licences) {
  const BUILD = { packed: "", policy: SINGLE_FILE_POLICY };
  const page = template
    .replace(RELOADER, "")
    .replace("{policy}", SINGLE_FILE_POLICY)
    .replace(/\s*<link rel="(manifest|apple-touch-icon)"[^>]*>/g, "")
    .replace(/"(static\/[^"]+\.svg)"/g, (_, path) => `"data:image/svg+xml;base64,${readFileSync(path, "base64")}"`)
    .replace(/<link rel="stylesheet" href="([^"]+)"[^>]*>/g, (_, path) => `<style>${assets.bundle(path)}</style>`)
    .replace(/<script src="([^"]+)"[^>]*>/g, (_, path) => `<script>${assets.bundle(path, { BUILD })}`);
  const [left] = page.match(/"static\/[^"]+"/) ?? [];
  if (left) throw new Error(`The single file would still need ${left}.`);
  const comment = `<!-- Licences.\n${licences.replace(/-(?=-)/g, "- ")}-->`;
  return page.replace(/<\/body>\s*<\/html>\s*$/, (end) => `<script>${packed}</script>\n${comment}\n${end}`);
}
