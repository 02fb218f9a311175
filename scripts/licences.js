// Prints the licences of the libraries in one of our programs.
// Usage: node scripts/licences.js CRATE TARGET

import { dependencyLicences } from "./lib/licences.js";

process.stdout.write(dependencyLicences(process.argv[2], process.argv[3]));
