import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Call } from "../call.js";
import type { RegistryFlag } from "../flags.js";
import { printable } from "../terminal.js";
import { serveViewer } from "../view/server.js";
import { Workspace } from "../view/workspace.js";

type ViewFlags = RegistryFlag & {
  readonly port?: number;
  readonly open: boolean;
  readonly predictions?: string;
};

/** If there is no browser, the address has been printed. */
function openBrowser(address: string): void {
  const [command, ...args] = { darwin: ["open"], win32: ["cmd", "/c", "start", ""] }[
    process.platform as string
  ] ?? ["xdg-open"];
  spawn(command!, [...args, address], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

export default async function view({ args, flags, terminal }: Call<ViewFlags>): Promise<void> {
  const workspace = await Workspace.at(args[0]!, flags.predictions);
  const server = await serveViewer(
    workspace,
    flags.port,
    flags.registry?.plugins.map(({ path }) => path),
  );
  terminal.out(`${server.address}\n`);
  terminal.err("The viewer is at this address, for this computer only. Ctrl-C stops it.\n");
  if (flags.open) openBrowser(server.address);
  await Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
  for (const document of workspace.unsaved)
    terminal.err(`Your unsaved edits are kept in ${printable(await document.saveAside())}\n`);
  await server.close();
}
