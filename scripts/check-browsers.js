// Fails if the page's styles or scripts use something that one of the oldest supported browsers lacks,
// according to MDN's compatibility tables. scripts/optimise.js checks the WebAssembly, and esbuild
// rewrites newer JavaScript syntax.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse, walk } from "css-tree";
import ts from "typescript";
import { OLDEST } from "./lib/browsers.js";

/** @typedef {import("@mdn/browser-compat-data").Identifier} Feature */
/** @type {import("@mdn/browser-compat-data").CompatData} */
const { api, css, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** What a browser may ignore, and why no reader will miss it. */
const OPTIONAL = new Map([
  ["@property", "it only saves restyling"],
  ["box-decoration-break", "a box that wraps is left open at the break"],
  ["forced-color-adjust", "Safari has no forced colours to adjust"],
  ["scrollbar-color", "scroll bars follow the colour scheme"],
  ["scrollbar-width", "scroll bars keep their usual width"],
  ["text-wrap", "lines are broken in the usual way"],
]);

/** @param {string} version such as "16.4", or "≤37" @returns {number} */
const number = (version) => Number.parseFloat(version.replace("≤", ""));

/**
 * @param {Feature | undefined} feature
 * @param {(prefix: string) => boolean} isWrittenWith Whether the style also has the feature under that prefix.
 * @returns {string[]} The oldest browsers that lack it.
 */
function lacking(feature, isWrittenWith = () => false) {
  const support = feature?.__compat?.support;
  if (!support) return [];
  return Object.entries(OLDEST)
    .filter(([browser, oldest]) =>
      [support[/** @type {keyof typeof OLDEST} */ (browser)] ?? []].flat().every((it) => {
        const isThere = it.version_added && number(it.version_added) <= number(oldest);
        const isGone = it.version_removed && number(it.version_removed) <= number(oldest);
        return !isThere || isGone || it.flags || it.alternative_name || (it.prefix && !isWrittenWith(it.prefix));
      }),
    )
    .map((browser) => browser.join(" "));
}

/** @type {string[]} */
const faults = [];

/** @param {string} place @param {string} name @param {string[]} browsers @returns {void} */
function report(place, name, browsers) {
  if (browsers.length > 0) faults.push(`${place}: ${name} is missing from ${browsers.join(" and ")}.`);
}

/** Functions are filed under the type of their result, or under a property. @param {Feature} group @param {string} name @returns {Feature | undefined} */
const cssFunction = (group, name) =>
  group[name] ?? /** @type {Feature[]} */ (Object.values(group)).find((type) => type[name]?.__compat)?.[name];

/** @param {string} file @returns {void} */
function checkStyles(file) {
  const text = readFileSync(file, "utf8");
  walk(parse(text, { positions: true, parseCustomProperty: true }), function (node) {
    const property = node.type === "Declaration" ? node.property : this.declaration?.property;
    if (OPTIONAL.has(property ?? "") || OPTIONAL.has(`@${node.type === "Atrule" ? node.name : this.atrule?.name}`))
      return;
    const block = text.slice(this.block?.loc?.start.offset, this.block?.loc?.end.offset);
    /** @param {string} name @param {Feature | undefined} feature @returns {void} */
    const check = (name, feature) =>
      report(
        `${file}:${node.loc?.start.line}`,
        name,
        lacking(feature, (prefix) => block.includes(prefix + property)),
      );
    if (node.type === "Declaration") check(node.property, css.properties[node.property]);
    else if (node.type === "Identifier" && property && !block.includes(`-webkit-${property}`))
      check(`${property}: ${node.name}`, css.properties[property]?.[node.name]);
    else if (node.type === "Function") check(`${node.name}()`, cssFunction(css.types, node.name));
    else if (node.type === "Dimension") check(node.unit, css.types.length[node.unit]);
    else if (node.type === "Atrule") check(`@${node.name}`, css["at-rules"][node.name]);
    else if (node.type === "Feature") check(node.name, css["at-rules"].media[node.name]);
    else if (node.type === "NestingSelector" || (node.type === "Rule" && this.rule))
      check("nesting", css.selectors.nesting);
    else if (node.type === "PseudoClassSelector" || node.type === "PseudoElementSelector") {
      // A prefixed selector is meant for one browser.
      if (!node.name.startsWith("-")) check(`:${node.name}`, css.selectors[node.name]);
    }
  });
}

/** Looks up each name that TypeScript finds in its own description of the browser. @param {string} folder @param {string} library @returns {void} */
function checkScripts(folder, library) {
  const files = readdirSync(folder)
    .map((file) => `${folder}/${file}`)
    .filter((file) => /\.[jt]s$/.test(file));
  const program = ts.createProgram(files, { allowJs: true, lib: ["lib.esnext.d.ts", library], types: [] });
  const checker = program.getTypeChecker();
  /** @param {ts.Node} node @returns {void} */
  const visit = (node) => {
    ts.forEachChild(node, visit);
    const declaration = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.declarations?.[0];
    if (!declaration || !program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return;
    const [name, source] = [node.getText(), node.getSourceFile()];
    // The `from` of `Array.from` belongs to `ArrayConstructor`, and the `any` of `AbortSignal.any` to a variable.
    const holder = ts.findAncestor(
      declaration.parent,
      (it) => ts.isInterfaceDeclaration(it) || ts.isVariableDeclaration(it),
    );
    const owner = holder?.name.getText().replace(/^Readonly|Constructor$/, "");
    const known = api[owner ?? name] ?? javascript.builtins[owner ?? name];
    const feature = owner ? (known?.[name] ?? known?.[`${name}_static`]) : (known ?? api.Window[name]);
    report(
      `${source.fileName}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`,
      name,
      lacking(feature),
    );
  };
  for (const source of program.getSourceFiles()) if (files.includes(source.fileName)) visit(source);
}

for (const file of readdirSync("static/styles")) checkStyles(`static/styles/${file}`);
checkScripts("static/scripts", "lib.dom.d.ts");
checkScripts("static/worker", "lib.webworker.d.ts");
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
