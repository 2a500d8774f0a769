export type { ClusterOptions } from "./node/protocol.js";
export { queueDispatcher } from "./node/dispatcher.js";
export { runWorker, type WorkerOptions } from "./node/worker.js";
