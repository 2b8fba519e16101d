/** Rename and code actions. */
import type {
  CodeAction,
  CodeActionParams,
  Command,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { openCommandLine } from "../../engine/command_line.ts";
import { MAX_WORD, wordBeforeCursor } from "../completion/source.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { keywordTest } from "../../base/pattern/keyword.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import { type Problem, problemsIn } from "./diagnostics.ts";
import { type Extent, toRange } from "./positions.ts";
import { blamingServer, inquire, query, refused, thisDocument, thisPosition } from "./query.ts";
import { brief, requireServer, type Server, serversOf } from "./servers.ts";
import { applyWorkspaceEdit, knowledgeOf } from "./workspace_edit.ts";

const TITLE_LENGTH = 200;
const INVOKED = 1;
/** Each answer may name more files that the server has to be sent first. */
const RENAME_TRIES = 3;

function wordAtCursor(state: State): string {
  const { buffer: { text, options }, window: { cursor } } = state;
  const isKeyword = keywordTest(options.iskeyword);
  let end = cursor;
  while (end - cursor < MAX_WORD && isKeyword(text.charCodeAt(end))) end++;
  return text.sliceString(wordBeforeCursor(state).start, end);
}

/** Without a name, asks for one. */
export function rename(state: State, newName: string = ""): State {
  const server = requireServer(state, "renameProvider", "rename");
  if (newName === "") {
    return openCommandLine(state, {
      prompt: "Rename to: ",
      text: wordAtCursor(state),
      accept: (state, name) => name.trim() === "" ? state : rename(state, name.trim()),
    });
  }
  return renameTo(state, server, newName, RENAME_TRIES);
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
    (state, edit) =>
      edit ? applyWorkspaceEdit(state, edit, known) : fail(state, "Nothing to rename here"),
  );
}

export function runCommand(state: State, server: Server, given: Command): State {
  const params = { command: given.command, arguments: given.arguments };
  const question = { server, method: "workspace/executeCommand", params };
  return inquire(state, question, (state) => state, refused(server));
}

interface Offered {
  readonly server: Server;
  readonly action: CodeAction;
  readonly title: string;
}

function perform(state: State, asked: State, { server, action }: Offered): State {
  const apply = (state: State, { edit, command }: CodeAction): State =>
    sequence(
      state,
      (state) => {
        if (!edit) return state;
        const known = knowledgeOf(asked, server);
        return blamingServer(server.name, () => applyWorkspaceEdit(state, edit, known));
      },
      (state) => command ? runCommand(state, server, command) : state,
    );
  const provider = server.capabilities.codeActionProvider;
  const resolvable = typeof provider === "object" && provider.resolveProvider;
  if (action.edit || !resolvable || (action.command && action.data === undefined)) {
    return apply(state, action);
  }
  const question = { server, method: "codeAction/resolve", params: action, edits: true };
  return query<CodeAction>(state, question, (state, whole) => apply(state, whole ?? action));
}

/** Off any problem, a bare cursor stands for the first problem on its line. */
function actionParams(state: State, server: Server, extent: Extent): CodeActionParams {
  const { buffer, buffer: { text } } = state;
  const own = ({ from, to }: Extent): Problem[] =>
    problemsIn(buffer, from, to).filter((problem) => problem.server === server.id);
  const line = { from: startOfLine(text, extent.from), to: endOfLine(text, extent.from) };
  const astray = extent.from === extent.to && own(extent).length === 0;
  const { from, to } = (astray ? own(line).at(0) : undefined) ?? extent;
  const diagnostics = own({ from, to }).map(({ diagnostic }) => diagnostic);
  const context = { diagnostics, triggerKind: INVOKED } as const;
  return { ...thisDocument(state), range: toRange(text, from, to), context };
}

function offersOf(server: Server, answer: readonly (Command | CodeAction)[]): Offered[] {
  return answer
    .map((one) => typeof one.command === "string" ? { title: one.title, command: one } : one)
    .map((action) => action as CodeAction)
    .filter(({ disabled }) => !disabled)
    .map((action) => ({ server, action, title: brief(action.title, TITLE_LENGTH) }));
}

function pickAction(state: State, offers: readonly Offered[]): State {
  if (offers.length === 0) return remark(state, "No code actions here");
  const rank = ({ action }: Offered): number =>
    action.isPreferred ? 0 : action.kind?.startsWith("quickfix") ? 1 : 2;
  return openPicker<Offered>(state, {
    title: "Code actions",
    transient: true,
    source: offers.toSorted((a, b) => rank(a) - rank(b)),
    describe: ({ title }) => ({ label: title }),
    accept: (now, offer) => perform(now, state, offer),
  });
}

/** Asks each of the buffer's servers in turn. */
export function codeActions(state: State, extent: Extent): State {
  requireServer(state, "codeActionProvider", "list code actions");
  const gather = (state: State, servers: readonly Server[], offers: readonly Offered[]): State => {
    if (servers.length === 0) return pickAction(state, offers);
    const [server, ...rest] = servers;
    const params = actionParams(state, server, extent);
    return query<(Command | CodeAction)[]>(
      state,
      { server, method: "textDocument/codeAction", params },
      (state, answer) => gather(state, rest, [...offers, ...offersOf(server, answer ?? [])]),
    );
  };
  const able = serversOf(state).filter(({ capabilities }) => capabilities.codeActionProvider);
  return gather(state, able, []);
}
