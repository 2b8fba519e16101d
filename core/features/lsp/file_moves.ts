/** Lets servers mend the imports of files that the explorer moves. */
import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import type { Details } from "../../engine/events.ts";
import { tell } from "../../engine/message.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach } from "../../engine/tasks.ts";
import { toUri } from "./positions.ts";
import { queryWithin } from "./query.ts";
import { announceMoves, type Move } from "./requests.ts";
import { allServers, hasServers, type Server } from "./servers.ts";
import { applyWorkspaceEdit, knowledgeOf } from "./workspace_edit.ts";

const PATIENCE_MS = 5000;
const TRIES = 3;

/** In `data`, the path of a folder ends with a slash. */
function movesOf({ data }: Details): Move[] {
  const [from, to] = [data?.from, data?.to] as readonly (readonly string[])[];
  return from.map((path, index) => ({
    from: path.replace(/\/$/, ""),
    to: to[index].replace(/\/$/, ""),
    isFolder: path.endsWith("/"),
  }));
}

export function renameParams(moves: readonly Move[]): object {
  return { files: moves.map(({ from, to }) => ({ oldUri: toUri(from), newUri: toUri(to) })) };
}

function mend(state: State, server: Server, moves: readonly Move[], tries: number): State {
  const again = (state: State): State => mend(state, server, moves, tries - 1);
  const known = knowledgeOf(state, server, tries > 1 ? again : undefined);
  return queryWithin<WorkspaceEdit>(
    state,
    PATIENCE_MS,
    { server, method: "workspace/willRenameFiles", params: renameParams(moves) },
    (state, edit) => edit ? applyWorkspaceEdit(state, edit, known) : state,
    (state, why) => tell(state, `Imports were not mended: ${why}`, "warning"),
  );
}

export function mendImports(state: State, details: Details): State {
  return forEach(state, allServers(state), (state, server) => {
    const moves = movesOf(details).filter((move) => server.mendsImportsOf?.(move));
    return moves.length > 0 ? attempt(state, (state) => mend(state, server, moves, TRIES)) : state;
  });
}

export function tellOfMoves(state: State, details: Details): State {
  return hasServers(state) ? request(state, announceMoves, movesOf(details)) : state;
}
