import type { ApplyWorkspaceEditResult } from "vscode-languageserver-protocol";
import { handle, type Link, type Service } from "../../core/engine/service.ts";
import * as requests from "../../core/features/lsp/requests.ts";
import { editRequested } from "../../core/features/lsp/workspace_edit.ts";
import { exists } from "../files/stat.ts";
import { lexerLoaded } from "../../core/features/completion/markdown.ts";
import { CREATED, DELETED, type FileChange } from "./file_index.ts";
import { performAll, readTexts } from "./files.ts";
import { Pool } from "./pool.ts";
import { describePool, joinLogs } from "./report.ts";
import type { Supervisor } from "./supervisor.ts";

/** The requests whose answers may hold Markdown. */
const DOCUMENTING = /^textDocument\/(hover|completion|signatureHelp)$/;

async function call(
  pool: Pool,
  { server: id, method, params }: requests.ServerCall,
  signal: AbortSignal,
): Promise<unknown> {
  const server = pool.servers.get(id);
  const session = server?.status === "running" ? server.session : undefined;
  if (!server || !session) throw new Error("it is not running");
  const preparing = session.prepareFor(method);
  if (preparing) await preparing;
  signal.throwIfAborted();
  pool.sync(server);
  return await session.request(method, params, signal);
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
    .map((path): FileChange => [path, exists(path) ? CREATED : DELETED]);
  for (const { session } of pool.servers.values()) session?.disk.tell(changes);
}

export function startService(link: Link): Service {
  const awaitedEdits = new Map<number, (result: ApplyWorkspaceEditResult) => void>();
  let tickets = 0;
  const pool = new Pool(link, (edit, known) =>
    new Promise((resolve) => {
      awaitedEdits.set(++tickets, resolve);
      link.send(editRequested({ ticket: tickets, edit, known }));
    }));
  let lexer: Promise<void> | undefined;
  const loadLexer = (): Promise<void> =>
    lexer ??= import("marked").then(({ Lexer }) =>
      link.send(lexerLoaded((text) => Lexer.lex(text)))
    );
  return {
    observe: (state) => pool.observe(state),
    shutdown: () => pool.close(),
    handlers: [
      handle(requests.callServer, async (request, { signal }) => {
        const answer = call(pool, request, signal);
        return (await Promise.all([answer, DOCUMENTING.test(request.method) && loadLexer()]))[0];
      }),
      handle(requests.judgeClosedFiles, ({ server, asked, files }) => {
        // The files are buffers now, and those that the server serves become its documents.
        pool.sync();
        const disk = pool.servers.get(server)?.session?.disk;
        return files.map((file) => disk?.sightOf(file, asked) ?? "unseen");
      }),
      handle(requests.rescanFiles, (folder) => {
        for (const { session } of pool.servers.values()) {
          session?.disk.watcher?.rescan(folder === undefined ? undefined : [folder]);
        }
      }),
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
