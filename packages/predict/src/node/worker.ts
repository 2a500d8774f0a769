// A thread of `predictFiles`.
import { workerData } from "node:worker_threads";
import { registryOf, serveJobs } from "@tfm/dataset/internal/node";
import type { RegistryRecipe } from "@tfm/dataset/node";
import { openModel } from "./model.js";
import { chunkRunner, type Setup } from "./run-chunk.js";

const setup = workerData as Setup & RegistryRecipe;
const [model, registry] = await Promise.all([openModel(setup.modelPath), registryOf(setup)]);
serveJobs((onTile) => chunkRunner(model, setup, registry, onTile));
