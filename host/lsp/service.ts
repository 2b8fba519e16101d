import type { Action } from "../../core/engine/action.ts";
import { handle, type Link, type Service } from "../../core/engine/service.ts";
import { lexerLoaded } from "../../core/features/completion/markdown.ts";
import * as requests from "../../core/features/lsp/requests.ts";
import { exists } from "../files/stat.ts";
import { callAll, callOne } from "./calls.ts";
import { CREATED, DELETED, type FileChange } from "./file_index.ts";
import { performAll, readTexts } from "./files.ts";
import { Pool } from "./pool.ts";
import { describePool, joinLogs } from "./report.ts";
import type { Session } from "./session.ts";
import type { Supervisor } from "./supervisor.ts";

/** The requests whose answers may hold Markdown. */
const DOCUMENTING = /^textDocument\/(hover|completion|signatureHelp)$/;

function restart(link: Link, pool: Pool, name: string): string[] {
  const named = (): Supervisor[] =>
    [...pool.servers.values()].filter(({ launch }) => name === "" || launch.name === name);
  for (const server of named()) server.restart();
  // A server may have been installed, or a project's marker made, since the last look.
  pool.reconsider(link.state());
  pool.sync();
  return named().map(({ launch }) => launch.name);
}

function sessionsOf(pool: Pool): Session[] {
  return [...pool.servers.values()].flatMap(({ session }) => session ?? []);
}

async function changeFiles(
  pool: Pool,
  operations: readonly requests.FileOperation[],
): Promise<void> {
  await performAll(operations);
  const changes = operations
    .flatMap((one) => one.kind === "rename" ? [one.path, one.to] : [one.path])
    .map((path): FileChange => [path, exists(path) ? CREATED : DELETED]);
  for (const { disk } of sessionsOf(pool)) disk.tell(changes);
}

export function startService(link: Link): Service {
  const awaited = new Map<number, (result: unknown) => void>();
  let tickets = 0;
  const consult = (question: (ticket: number) => Action): Promise<unknown> =>
    new Promise((resolve) => {
      awaited.set(++tickets, resolve);
      link.send(question(tickets));
    });
  const pool = new Pool(link, consult);

  let lexer: Promise<void> | undefined;
  const loadLexer = async (): Promise<void> => {
    const { Lexer } = await import("marked");
    link.send(lexerLoaded((text) => Lexer.lex(text)));
  };
  const call = async (request: requests.ServerCall, signal: AbortSignal): Promise<unknown> => {
    const answer = callOne(pool, request, signal);
    const loading = DOCUMENTING.test(request.method) && (lexer ??= loadLexer());
    return (await Promise.all([answer, loading]))[0];
  };

  return {
    observe: (state) => pool.observe(state),
    shutdown: () => pool.close(),
    handlers: [
      handle(requests.callServer, (request, { signal }) => call(request, signal)),
      handle(requests.callServers, (request, reply) => callAll(call, request, reply)),
      handle(requests.judgeClosedFiles, ({ server, asked, files }) => {
        // The files are buffers now, and those that the server serves become its documents.
        pool.sync();
        const disk = pool.servers.get(server)?.session?.disk;
        return files.map((file) => disk?.sightOf(file, asked) ?? "unseen");
      }),
      handle(requests.rescanFiles, (folder) => {
        const folders = folder === undefined ? undefined : [folder];
        for (const { disk } of sessionsOf(pool)) disk.watcher?.rescan(folders);
      }),
      handle(requests.announceMoves, (moves) => {
        pool.sync();
        for (const session of sessionsOf(pool)) session.filesMoved(moves);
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
        () => sessionsOf(pool).flatMap(({ closedDiagnostics }) => [...closedDiagnostics]),
      ),
      handle(requests.answerServer, ({ ticket, result }) => {
        pool.sync();
        awaited.get(ticket)?.(result);
        awaited.delete(ticket);
      }),
      handle(requests.readSources, readTexts),
      handle(requests.findExisting, (paths) => paths.filter(exists)),
      handle(requests.changeFiles, (operations) => changeFiles(pool, operations)),
    ],
  };
}
