// Loaded with --import: prints the process's peak resident memory, in kB, as its last line.
import { writeSync } from "node:fs";
import process from "node:process";
import { isMainThread } from "node:worker_threads";

if (isMainThread) process.on("exit", () => writeSync(1, `\n${process.resourceUsage().maxRSS}`));
