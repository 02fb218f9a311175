// Turns what trunk has compiled into the site. Trunk runs `node scripts/site.js FOLDER` after each build.
// With no folder, it writes dist/ again from the last build, which is enough after a change to static/.

import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dependencyLicences, licencesIn, scriptLicences } from "./lib/licences.js";
import { COMPILED, writeSite } from "./lib/site.js";

const staging = process.argv[2];
if (staging) {
  cpSync(staging, COMPILED, { recursive: true });
  const libraries = dependencyLicences("petitpas-web", "wasm32-unknown-unknown");
  const licences = [...licencesIn("."), ...licencesIn("static/fonts"), libraries, ...scriptLicences()];
  writeFileSync(join(COMPILED, "LICENSES.txt"), licences.join("\n\n"));
}
const folder = staging ?? "dist";
for (const file of readdirSync(folder)) rmSync(join(folder, file), { recursive: true });
writeSite(COMPILED, folder);
