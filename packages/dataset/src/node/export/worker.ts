// A thread of the export.
import { workerData } from "node:worker_threads";
import { registryOf, serveJobs } from "../threads/serve.js";
import type { RegistryRecipe } from "./options.js";
import { unitWriter } from "./write-unit.js";

const registry = await registryOf(workerData as RegistryRecipe);
serveJobs((onTile) => unitWriter(registry, onTile));
