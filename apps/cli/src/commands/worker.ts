import { loadCluster } from "../cluster.js";
import type { RegistryFlag } from "../flags.js";
import type { Call } from "../call.js";
import { tell } from "../terminal.js";

export default async function worker({
  flags,
  terminal,
}: Call<RegistryFlag & { queue: string; jobs?: number }>): Promise<void> {
  const { runWorker } = await loadCluster();
  // The first signal lets the jobs in hand end. A second finds no listener, and ends the process.
  const stop = new AbortController();
  const signals = ["SIGINT", "SIGTERM"];
  function onSignal(): void {
    for (const signal of signals) process.off(signal, onSignal);
    stop.abort();
  }
  for (const signal of signals) process.on(signal, onSignal);
  await runWorker(flags.queue, {
    jobs: flags.jobs,
    registry: flags.registry,
    abortSignal: stop.signal,
    onProblem: (problem) => tell(terminal, [problem]),
  });
}
