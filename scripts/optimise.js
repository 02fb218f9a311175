// Makes a WebAssembly module smaller and faster, in place, and checks that old browsers can run it.
// Usage: node scripts/optimise.js FILE

import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

const { Features } = binaryen;
/** The extensions of WebAssembly that the oldest supported browsers have, and that Rust uses. */
const SUPPORTED =
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.CallIndirectOverlong |
  Features.Multivalue |
  Features.MutableGlobals |
  Features.NontrappingFPToInt |
  Features.ReferenceTypes |
  Features.SignExt;

const file = process.argv[2];
// For profiles and stack traces.
const keepsNames = Boolean(process.env.PETITPAS_NAMES);
binaryen.setDebugInfo(keepsNames);
binaryen.setOptimizeLevel(2);
binaryen.setShrinkLevel(1);
// Larger functions compress better on their own than inside their one caller.
binaryen.setOneCallerInlineMaxSize(40);

const module = binaryen.readBinary(readFileSync(file));
module.setFeatures(SUPPORTED);
if (!module.validate()) throw new Error(`${file} needs more of WebAssembly than the oldest supported browsers have.`);
if (!keepsNames) module.optimize();
// Copies of one generic function end up side by side, where gzip finds them.
module.runPasses(["reorder-functions-by-name", "strip-producers"]);
writeFileSync(file, module.emitBinary());
