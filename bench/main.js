// Runs the named parts of the benchmark, or all of them. scripts/bench builds what they need.

import { cpus, totalmem } from "node:os";
import { loading } from "./loading.js";
import { contexts, exploring, native, reading, runaways } from "./native.js";
import { page } from "./page.js";
import { responsiveness } from "./responsiveness.js";
import { writing } from "./writing.js";

console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`);
const wanted = process.argv.slice(2);
for (const part of [native, contexts, exploring, reading, runaways, loading, page, responsiveness, writing]) {
  if (wanted.length === 0 || wanted.includes(part.name)) await part();
}
