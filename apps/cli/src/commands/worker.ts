import { loadCluster } from "../cluster.js";
import type { RegistryFlag } from "../flags.js";
import type { Call } from "../program.js";
import { tell } from "../terminal.js";

export default async function worker({
  flags,
  terminal,
}: Call<RegistryFlag & { queue: string }>): Promise<void> {
  const { runWorker } = await loadCluster();
  // The first signal lets the job in hand end. A second finds no listener, and ends the process.
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  await runWorker(flags.queue, {
    registry: flags.registry,
    abortSignal: stop.signal,
    onProblem: (problem) => tell(terminal, [problem]),
  });
}
