export { openSignalFile } from "./node/open-signal-file.js";
