/** What long asynchronous work takes. */
export interface TaskOptions {
  /** Stops the work, which then rejects with the signal's reason. */
  readonly abortSignal?: AbortSignal;
  /** Called with the share that is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}
