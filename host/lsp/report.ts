import { shortPath } from "../../core/engine/buffer/buffer.ts";
import { counted } from "../../core/engine/message.ts";
import type { State } from "../../core/engine/state.ts";
import type { Pool } from "./pool.ts";
import type { Supervisor } from "./supervisor.ts";

function describeServer(state: State, pool: Pool, server: Supervisor): string {
  const { launch: { name, program, definition, root }, status, session } = server;
  const buffers = [...pool.assignments.values()].filter(({ servers }) => servers.includes(server));
  const process = session ? `, process ${session.process.pid}` : "";
  return [
    `${name}: ${status}${process}, ${counted(buffers.length, "buffer")}`,
    `  root     ${shortPath(state, root)}`,
    `  command  ${[program, ...definition.command.slice(1)].join(" ")}`,
  ].join("\n");
}

function describeBuffer({ buffer, world }: State, pool: Pool): string {
  const { servers = [], obstacles = [] } = pool.assignments.get(buffer.id) ?? {};
  const found = [...servers.map(({ launch }) => launch.name), ...obstacles];
  if (found.length > 0) return found.join("; ");
  if (world.headless) return "no server runs without a terminal";
  if (!buffer.options.lsp) return "'lsp' is off";
  if (buffer.path === undefined) return "a server needs a file name";
  return `no server is set for the filetype "${buffer.options.filetype}"`;
}

/** The text of `:lsp info`. */
export function describePool(state: State, pool: Pool): string {
  const servers = [...pool.servers.values()].map((server) => describeServer(state, pool, server));
  return [`This buffer: ${describeBuffer(state, pool)}`, ...servers].join("\n");
}

/** The text of `:lsp log`. */
export function joinLogs(pool: Pool): string {
  return [...pool.servers.values()]
    .map(({ launch, log }) => `==== ${launch.name} in ${launch.root} ====\n${log}`)
    .join("\n");
}
