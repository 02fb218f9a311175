// Links to programs of the While language, which has `or` and `par`.

import { readFileSync } from "node:fs";

export const RACE = "x := 1 par (x := 2; x := x + 2)";

const rulefile = readFileSync("crates/core/src/rule_file/tests/samples/while.rules", "utf8");

/** @param {string} program @returns {Record<string, string>} */
export const underWhile = (program) => ({ semantics: "custom", rulefile, program });
