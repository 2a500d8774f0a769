// The thread behind one preview, so that neither the editor nor other extensions wait for it.
import { parentPort } from "node:worker_threads";
import type { ToEngine } from "@tfm/viewer/internal";
import { Engine } from "@tfm/viewer/internal/node";
import { engineHost } from "./engine-host.js";

const engine = new Engine((message) => parentPort!.postMessage(message), engineHost);
parentPort!.on("message", (message: ToEngine) => void engine.handle(message));
