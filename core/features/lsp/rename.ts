import type { PrepareRenameResult, WorkspaceEdit } from "vscode-languageserver-protocol";
import { keywordTest } from "../../base/pattern/keyword.ts";
import { event } from "../../engine/action.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import { askWithin } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { MAX_WORD, wordBeforeCursor } from "../completion/source.ts";
import { goToSpot, type Spot } from "./locations.ts";
import { toExtent } from "./positions.ts";
import { answering, callFor, isUndisturbed, query, refused, thisPosition } from "./query.ts";
import { callServer } from "./requests.ts";
import { brief, requireServer, type Server } from "./servers.ts";
import { applyWorkspaceEdit, knowledgeOf } from "./workspace_edit.ts";
import { whenIdle } from "../../engine/idle.ts";

/** Each answer may name more files that the server has to be sent first. */
const TRIES = 3;
/** After this the prompt opens anyway, since keys that were typed for it must not run as commands. */
const PREPARE_PATIENCE_MS = 1000;
const NOTHING = "Nothing to rename here";

function wordAtCursor(state: State): string {
  const { buffer: { text, options }, window: { cursor } } = state;
  const isKeyword = keywordTest(options.iskeyword);
  let end = cursor;
  while (end - cursor < MAX_WORD && isKeyword(text.charCodeAt(end))) end++;
  return text.sliceString(wordBeforeCursor(state).start, end);
}

function promptForName(state: State, text: string = wordAtCursor(state)): State {
  return openCommandLine(state, {
    prompt: "Rename to: ",
    text,
    accept: (state, name) => name.trim() === "" ? state : rename(state, name.trim()),
  });
}

function offerName(state: State, prepared: PrepareRenameResult | null): State {
  if (!prepared) return fail(state, NOTHING);
  if ("defaultBehavior" in prepared) return promptForName(state);
  if ("placeholder" in prepared) return promptForName(state, brief(prepared.placeholder, 1000));
  const { from, to } = toExtent(state.buffer.text, prepared);
  return promptForName(state, brief(state.buffer.text.sliceString(from, to), 1000));
}

function renameTo(state: State, server: Server, newName: string, tries: number): State {
  const { cursor } = state.window;
  const again = (state: State): State =>
    renameTo(moveCursor(state, cursor), server, newName, tries - 1);
  const known = knowledgeOf(state, server, tries > 1 ? again : undefined);
  const params = { ...thisPosition(state), newName };
  return query<WorkspaceEdit>(
    state,
    { server, method: "textDocument/rename", params, edits: true },
    (state, edit) => edit ? applyWorkspaceEdit(state, edit, known) : fail(state, NOTHING),
  );
}

/** Without a name, asks for one, if the server agrees that something here can be renamed. */
export function rename(state: State, newName: string = ""): State {
  const server = requireServer(state, "renameProvider", "rename");
  if (newName !== "") return renameTo(state, server, newName, TRIES);
  const provider = server.capabilities.renameProvider;
  if (typeof provider !== "object" || !provider.prepareProvider) return promptForName(state);
  const question = { server, method: "textDocument/prepareRename", params: thisPosition(state) };
  return askWithin(state, PREPARE_PATIENCE_MS, callServer, callFor(question), {
    onReply: answering(question, offerName),
    onRefusal: refused(server),
    onTimeout: (state) => promptForName(state),
  }).state;
}

/** A refactoring has made up a name, which the user will want to replace. */
export const renameSuggested = event<Spot>((state, spot) =>
  whenIdle(
    state,
    (state) =>
      isUndisturbed(state) && state.buffer.path === spot.path
        ? sequence(state, (state) => goToSpot(state, spot), (state) => promptForName(state))
        : state,
  )
);
