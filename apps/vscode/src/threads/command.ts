// Runs one tfm command line, so that what the editor saves is what the command writes.
import { parentPort, workerData } from "node:worker_threads";
import { run } from "@tfm/cli";
import type { FromCommand } from "./command-messages.js";

const say = (message: FromCommand) => parentPort!.postMessage(message);
let [out, err] = ["", ""];
const exitCode = await run(workerData as string[], {
  out: (text) => (out += text),
  err: (text) => (err += text),
  progress: (_task, fraction) => say({ kind: "progress", fraction }),
});
say({ kind: "done", exitCode, out, err });
