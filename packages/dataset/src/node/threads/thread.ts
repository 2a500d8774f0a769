import { Worker } from "node:worker_threads";
import { TfmError } from "@tfm/core";

export type ThreadMessage =
  | { kind: "ready" | "tile" }
  | { kind: "failed"; code: string; detail: string; file: string | undefined };

/** Another thread, which writes one job at a time. */
export interface JobThread<Job> {
  /** Settles once it has loaded its code and plugins. Wait for it before the first job. */
  readonly ready: Promise<void>;
  readonly write: (job: Job) => Promise<void>;
  stop(): Promise<unknown>;
}

/** If `onTile` throws, the job in hand fails with that error, and the thread should be stopped. */
export function startThread<Job>(
  script: string,
  workerData: unknown,
  onTile?: () => void,
): JobThread<Job> {
  const worker = new Worker(script, { workerData, execArgv: [] });
  let awaited: { resolve(): void; reject(error: unknown): void };
  const nextAnswer = () => new Promise<void>((resolve, reject) => (awaited = { resolve, reject }));
  let end: Error | undefined;
  worker.on("error", (error) => awaited.reject((end = error)));
  worker.on("exit", (code) => awaited.reject((end ??= new Error(`A thread exited with ${code}.`))));
  worker.on("message", (message: ThreadMessage) => {
    try {
      if (message.kind === "failed") {
        throw new TfmError(message.code, message.detail, { file: message.file });
      }
      if (message.kind === "tile") onTile?.();
      else awaited.resolve();
    } catch (error) {
      awaited.reject(error);
    }
  });
  return {
    ready: nextAnswer(),
    write(job) {
      if (end) return Promise.reject(end);
      worker.postMessage(job);
      return nextAnswer();
    },
    stop: () => worker.terminate(),
  };
}
