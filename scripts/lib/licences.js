// The licences of the libraries that are compiled into one of our programs, from their own sources.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** @typedef {{ name: string, version: string, license: string, authors: string[], source: string | null, manifest_path: string }} Crate */

/** @param {string[]} command @returns {string} */
const cargo = (...command) => execFileSync("cargo", [...command, "--locked"], { encoding: "utf8", maxBuffer: 1 << 28 });

/** @param {string} folder @returns {string[]} The text of each licence file there. */
export const licencesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|copyright|notice|unlicense)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());

/** @param {string} program The name of a crate of ours. @param {string} target @returns {string} */
export function dependencyLicences(program, target) {
  const tree = cargo("tree", "--package", program, "--target", target, "--edges=normal,no-proc-macro", "--prefix=none");
  const used = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {Crate[]} */
  const all = JSON.parse(cargo("metadata", "--format-version=1", "--filter-platform", target)).packages;
  // Our own crates have no source to be downloaded from.
  const crates = all.filter(({ name, version, source }) => source && used.has(`${name} v${version}`));

  /** The crates that carry each text, which is given once. @type {Map<string, string[]>} */
  const texts = new Map();
  for (const { name, manifest_path } of crates) {
    for (const text of licencesIn(dirname(manifest_path))) texts.set(text, [...(texts.get(text) ?? []), name]);
  }
  /** @param {Crate} crate @returns {string} */
  const credit = ({ name, version, license, authors }) =>
    `${name} ${version}: ${license}${authors.length > 0 ? `, by ${authors.join(", ")}` : ""}`;
  return [
    "petitpas contains these libraries. Where one comes with no licence file, the standard text applies.\n",
    "The Rust standard library: MIT OR Apache-2.0, by the Rust Project Developers",
    ...crates.map(credit),
    ...[...texts].map(([text, names]) => `\n==== ${names.join(", ")} ====\n\n${text}`),
    "",
  ].join("\n");
}

/** @returns {string[]} The licence of each npm package that the page's script may contain. */
export function scriptLicences() {
  /** @type {Record<string, { dev?: boolean, version: string }>} */
  const packages = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;
  return Object.entries(packages)
    .filter(([folder, { dev }]) => folder && !dev)
    .map(([folder, { version }]) => {
      const name = folder.replace(/.*node_modules\//, "");
      return [`==== ${name} ${version} ====`, ...licencesIn(folder)].join("\n\n");
    });
}
