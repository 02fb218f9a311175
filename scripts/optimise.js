// Splits a built site's WebAssembly into what the Step view needs under the basic semantics, and the
// rest, then makes both small. web/src/state/rest.rs says which actions wait for the rest, and
// tests/loading.spec.js checks that the two agree.
// Usage: node scripts/optimise.js FOLDER

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import binaryen from "binaryen";
import { split } from "./lib/split.js";

/** The Rust modules and methods that can wait, by crate. */
const MODULES = {
  petitpas_core: [
    "cmm",
    "compare",
    "equivalence",
    "export",
    "lessons",
    "practice",
    "imp::picture",
    "ml::(compiler|picture)",
    "view::(approximations|exercise|unfolding)",
    "run::Run>::(approximations|first_question|mark|prompt|question_after)",
  ],
  petitpas_web: [
    "views::(compare|either|learn|practise|reference)",
    "components::(answer|console_fields|equivalence|export|help|output|pictures?|question|share)",
    "state::pair",
    "state::study::(exercise|progress)",
    "state::State>::(change_pair|change_study|make_up)",
    "browser::progress",
  ],
};
/** The page's state holds values of those modules' types from the start, if only as `None`. */
const ALWAYS_NEEDED = /drop_in_place|::(Clone|Default|PartialEq)\b/;
/** The texts that can wait, under crates/core/src. Each keeps its first paragraph, which is a semantics' title. */
const TEXTS =
  /^(lessons\/.*\.txt|cmm\/rules\/.*|imp\/rules\/(bertot|denotational|ensiie|lyon|operations|pointers).*|ml\/rules\/(closures|machine).*)$/;

const folder = process.argv[2] ?? "dist";
const path = join(folder, "petitpas-web_bg.wasm");
const whole = readFileSync(path);
// Named for its build, so that an open page never joins a later release's rest to its own first part.
const restName = `rest-${createHash("sha256").update(whole).digest("hex").slice(0, 12)}.wasm`;

const modules = Object.entries(MODULES).map(([crate, paths]) => `${crate}(\\[\\w+\\])?::(${paths.join("|")})\\b`);
// A module's own functions, what runs its closures, and Yew's drawing of its components. Other generic
// functions follow their callers: the compiler merges those that come out alike, under any one of their names.
const own = `(${modules.join("|")})`;
const deferred = new RegExp(`^<?${own}|${own}[^,]*\\{closure|CompStateInner<${own}.*::view$`);
const texts = readdirSync("crates/core/src", { recursive: true, encoding: "utf8" })
  .filter((file) => TEXTS.test(file))
  .map((file) => readFileSync(join("crates/core/src", file)))
  .map((text) => ({ text, from: text.indexOf("\n\n") + 2 }));
const { first, rest } = split(whole, (name) => deferred.test(name) && !ALWAYS_NEEDED.test(name), texts, restName);

// For profiles and stack traces.
const keepsNames = Boolean(process.env.PETITPAS_NAMES);
binaryen.setDebugInfo(keepsNames);
binaryen.setOptimizeLevel(2);
binaryen.setShrinkLevel(2);
// Larger functions compress better on their own than inside their one caller.
binaryen.setOneCallerInlineMaxSize(40);
// The first kilobyte of memory is the far end of Rust's stack.
binaryen.setLowMemoryUnused(true);
for (const [file, module] of /** @type {const} */ ([
  [path, first],
  [join(folder, restName), rest],
])) {
  if (!keepsNames) module.optimize();
  // Copies of one generic function end up side by side, where gzip finds them.
  module.runPasses(["reorder-functions-by-name", "strip-producers"]);
  if (!module.validate()) throw new Error(`${file} is not valid.`);
  writeFileSync(file, module.emitBinary());
}
