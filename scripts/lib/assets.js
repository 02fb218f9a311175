// Builds the files of static/, and names each for its content, so that no cache can hold a stale one.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { OLDEST } from "./browsers.js";

/** The site's folder for everything that is named for its content. */
export const FOLDER = "assets";

/** @param {string | Uint8Array} content @returns {string} */
export const digest = (content) => createHash("sha256").update(content).digest("hex").slice(0, 16);

export class Assets {
  /** Each file's content, by its address within the site. @type {Map<string, string | Uint8Array>} */
  files = new Map();

  /** @param {string} compiled The folder of the WebAssembly and its bindings. */
  constructor(compiled) {
    this.compiled = compiled;
  }

  /** Gives the file's address. @param {string} path @param {string | Uint8Array} content @returns {string} */
  add(path, content) {
    const address = `${FOLDER}/${basename(path, extname(path))}-${digest(content)}${extname(path)}`;
    this.files.set(address, content);
    return address;
  }

  /** Builds any file of static/ as its kind requires. @param {string} path @param {object} constants @returns {string} */
  build(path, constants) {
    if (/\.(js|css)$/.test(path)) return this.add(path, this.bundle(path, constants));
    if (!path.endsWith(".webmanifest")) return this.add(path, readFileSync(path));
    const manifest = JSON.parse(readFileSync(path, "utf8"));
    // An icon's address is relative to the manifest, which is in the same folder.
    for (const icon of manifest.icons) icon.src = basename(this.build(join(dirname(path), icon.src), constants));
    return this.add(path, JSON.stringify(manifest));
  }

  /**
   * A script or a style sheet with all that it imports, in a form that the oldest browsers read.
   * @param {string} path
   * @param {object} constants Values for the script's free names.
   * @param {"file" | "base64"} loader Whether an imported font or module gives its address or its content.
   * @returns {string}
   */
  bundle(path, constants = {}, loader = "file") {
    const values = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
    const { outputFiles } = buildSync({
      entryPoints: [path],
      bundle: true,
      minify: true,
      format: "iife",
      target: Object.entries(OLDEST).map(([browser, version]) => browser + version),
      // The bindings mention their own address, which a plain script lacks. They are told the module's anyway.
      define: { ...Object.fromEntries(values), "import.meta.url": "document.baseURI" },
      alias: {
        "petitpas-web": resolve(this.compiled, "petitpas-web.js"),
        "petitpas-web/module.wasm": resolve(this.compiled, "petitpas-web_bg.wasm"),
      },
      loader: { ".wasm": loader, ".woff2": loader },
      assetNames: "[name]-[hash]",
      publicPath: FOLDER,
      outdir: FOLDER,
      write: false,
    });
    let text = "";
    for (const file of outputFiles) {
      if (basename(file.path) === basename(path)) text = file.text;
      else this.files.set(`${FOLDER}/${basename(file.path)}`, file.contents);
    }
    return text;
  }
}
