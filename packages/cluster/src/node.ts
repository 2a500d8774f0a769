export type { ClusterOptions } from "./node/build.js";
export { queueDispatcher } from "./node/dispatcher.js";
export { runWorker, type WorkerOptions } from "./node/worker.js";
