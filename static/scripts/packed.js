// The files again, in base64 inside a script, for where they cannot be fetched. sources.js reads them.

import * as files from "./files.js";

window.petitpasFiles = files;
