import type * as Cluster from "@tfm/cluster/node";
import { TfmError } from "@tfm/core";

/** Not a literal in the import, so that bundles leave it and its Redis client out. */
const PACKAGE = ["@tfm", "cluster"].join("/");

export async function loadCluster(): Promise<typeof Cluster> {
  try {
    return (await import(`${PACKAGE}/node`)) as typeof Cluster;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    const message = `A queue needs the package ${PACKAGE}. Install it beside @tfm/cli, run tfm from a clone, or use --shard.`;
    throw new TfmError("cluster-not-installed", message, { cause });
  }
}
