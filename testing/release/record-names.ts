// Adds today's names to those that must stay. Run it on the commit of a release.
import { writeFileSync } from "node:fs";
import { readApi } from "../api.js";
import { currentNames, RELEASED_NAMES, releasedNames } from "./names.js";

const names = new Set([...releasedNames(), ...currentNames(readApi())]);
writeFileSync(RELEASED_NAMES, `${[...names].filter(Boolean).sort().join("\n")}\n`);
