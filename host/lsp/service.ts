import type { ApplyWorkspaceEditResult, FileChangeType } from "vscode-languageserver-protocol";
import { handle, type Link, type Service } from "../../core/engine/service.ts";
import * as requests from "../../core/features/lsp/requests.ts";
import { editRequested } from "../../core/features/lsp/workspace_edit.ts";
import { exists } from "../files/stat.ts";
import { performAll, readTexts } from "./files.ts";
import { Pool } from "./pool.ts";
import { describePool, joinLogs } from "./report.ts";
import type { Supervisor } from "./supervisor.ts";

const CREATED = 1, DELETED = 3;

async function call(
  pool: Pool,
  request: requests.ServerCall,
  signal: AbortSignal,
): Promise<unknown> {
  const server = pool.servers.get(request.server);
  pool.sync(server);
  const session = server?.status === "running" ? server.session : undefined;
  if (!server || !session) throw new Error("it is not running");
  try {
    return await session.process.request(request.method, request.params, signal);
  } catch (error) {
    throw session.process.alive ? error : new Error("it stopped before it answered");
  }
}

function restart(link: Link, pool: Pool, name: string): string[] {
  const named = (): Supervisor[] =>
    [...pool.servers.values()].filter(({ launch }) => name === "" || launch.name === name);
  for (const server of named()) server.restart();
  // A server may have been installed, or a project's marker made, since the last look.
  pool.reconsider(link.state());
  pool.sync();
  return named().map(({ launch }) => launch.name);
}

async function changeFiles(
  pool: Pool,
  operations: readonly requests.FileOperation[],
): Promise<void> {
  await performAll(operations);
  const changes = operations
    .flatMap((one) => one.kind === "rename" ? [one.path, one.to] : [one.path])
    .map((path): [string, FileChangeType] => [path, exists(path) ? CREATED : DELETED]);
  for (const { session } of pool.servers.values()) session?.filesChanged(changes);
}

export function startService(link: Link): Service {
  const awaitedEdits = new Map<number, (result: ApplyWorkspaceEditResult) => void>();
  let tickets = 0;
  const pool = new Pool(link, (edit, versions) =>
    new Promise((resolve) => {
      awaitedEdits.set(++tickets, resolve);
      link.send(editRequested({ ticket: tickets, edit, versions }));
    }));
  return {
    observe: (state) => pool.observe(state),
    shutdown: () => pool.close(),
    handlers: [
      handle(requests.callServer, (request, { signal }) => call(pool, request, signal)),
      handle(requests.attachBuffer, (buffer) => pool.attach(buffer)),
      handle(requests.restartServers, (name) => restart(link, pool, name)),
      handle(requests.readServerLogs, () => joinLogs(pool)),
      handle(requests.describeServers, () => {
        pool.sync();
        return describePool(link.state(), pool);
      }),
      handle(
        requests.closedDiagnostics,
        () =>
          [...pool.servers.values()].flatMap((
            { session },
          ) => [...session?.closedDiagnostics ?? []]),
      ),
      handle(requests.answerEdit, ({ ticket, ...result }) => {
        pool.sync();
        awaitedEdits.get(ticket)?.(result);
        awaitedEdits.delete(ticket);
      }),
      handle(requests.readSources, readTexts),
      handle(requests.findExisting, (paths) => paths.filter(exists)),
      handle(requests.changeFiles, (operations) => changeFiles(pool, operations)),
    ],
  };
}
