import type { CodeAction, Command } from "vscode-languageserver-protocol";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import { remark, tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { type Problem, problemsIn } from "./diagnostics.ts";
import { type Extent, toRange } from "./positions.ts";
import {
  blamingServer,
  inquire,
  query,
  queryAll,
  type Question,
  refused,
  thisDocument,
} from "./query.ts";
import { brief, requireServer, type Server, serversWith } from "./servers.ts";
import { applyWorkspaceEdit, knowledgeOf } from "./workspace_edit.ts";

const TITLE_LENGTH = 200;
const INVOKED = 1, AUTOMATIC = 2;

interface Offered {
  readonly server: Server;
  readonly action: CodeAction;
  readonly title: string;
}

export function commandQuestion(server: Server, { command, arguments: given }: Command): Question {
  return { server, method: "workspace/executeCommand", params: { command, arguments: given } };
}

export function runCommand(state: State, server: Server, command: Command): State {
  return inquire(state, commandQuestion(server, command), (state) => state, refused(server));
}

/** The question that fetches the rest of an action, unless it is whole. */
export function resolving(server: Server, action: CodeAction): Question | undefined {
  const provider = server.capabilities.codeActionProvider;
  const resolvable = typeof provider === "object" && provider.resolveProvider;
  const isWhole = action.edit || !resolvable || (action.command && action.data === undefined);
  return isWhole ? undefined : { server, method: "codeAction/resolve", params: action };
}

/** Makes the edit of an action that was offered in the state `asked`, and then runs its command. */
export function applyAction(
  state: State,
  asked: State,
  server: Server,
  { edit, command }: CodeAction,
  run: typeof runCommand = runCommand,
): State {
  const known = knowledgeOf(asked, server);
  return sequence(
    state,
    (state) =>
      edit ? blamingServer(server.name, () => applyWorkspaceEdit(state, edit, known)) : state,
    (state) => command ? run(state, server, command) : state,
  );
}

function perform(state: State, asked: State, { server, action }: Offered): State {
  const question = resolving(server, action);
  const apply = (state: State, whole: CodeAction | null): State =>
    applyAction(state, asked, server, whole ?? action);
  return question ? query(state, { ...question, edits: true }, apply) : apply(state, action);
}

function problemsOf({ buffer }: State, server: Server, { from, to }: Extent): Problem[] {
  return problemsIn(buffer, from, to).filter((problem) => problem.server === server.id);
}

function actionQuestion(state: State, server: Server, extent: Extent, more: object): Question {
  const diagnostics = problemsOf(state, server, extent).map(({ diagnostic }) => diagnostic);
  const range = toRange(state.buffer.text, extent.from, extent.to);
  const context = { diagnostics, triggerKind: INVOKED, ...more };
  const params = { ...thisDocument(state), range, context };
  return { server, method: "textDocument/codeAction", params };
}

/** Off any problem, a bare cursor stands for the first problem on its line. */
function localQuestion(state: State, server: Server, extent: Extent): Question {
  const { text } = state.buffer;
  const line = { from: startOfLine(text, extent.from), to: endOfLine(text, extent.from) };
  const astray = extent.from === extent.to && problemsOf(state, server, extent).length === 0;
  const nearest = astray ? problemsOf(state, server, line).at(0) : undefined;
  return actionQuestion(state, server, nearest ?? extent, {});
}

/** "source.fixAll" takes in "source.fixAll.eslint". */
function isKind(kind: string | undefined, wanted: string): boolean {
  return kind === wanted || (kind?.startsWith(`${wanted}.`) ?? false);
}

/** Servers give their actions on a whole file only when they are asked for them by kind. */
export function sourceQuestion(
  state: State,
  server: Server,
  kind: string,
  onSave?: true,
): Question {
  const provider = server.capabilities.codeActionProvider;
  const declared = (typeof provider === "object" && provider.codeActionKinds) || [];
  const only = [...new Set([kind, ...declared.filter((other) => isKind(other, kind))])];
  const whole = { from: 0, to: state.buffer.text.length };
  return actionQuestion(state, server, whole, { only, triggerKind: onSave ? AUTOMATIC : INVOKED });
}

export function actionsIn(answer: unknown, kind?: string): CodeAction[] {
  return ((answer ?? []) as readonly (Command | CodeAction)[])
    .map((one) => typeof one.command === "string" ? { title: one.title, command: one } : one)
    .map((action) => action as CodeAction)
    .filter((action) => !action.disabled && (kind === undefined || isKind(action.kind, kind)));
}

function pickAction(state: State, asked: State, offers: readonly Offered[]): State {
  const rank = ({ action: { kind, isPreferred } }: Offered): number =>
    isKind(kind, "source") ? 3 : isPreferred ? 0 : isKind(kind, "quickfix") ? 1 : 2;
  return openPicker<Offered>(state, {
    title: "Code actions",
    source: offers.toSorted((a, b) => rank(a) - rank(b)),
    describe: ({ title, server }) => ({
      label: title,
      aside: [{ text: server.name, role: "ui.muted" }],
    }),
    accept: (state, offer) => perform(state, asked, offer),
    transient: true,
  });
}

/** Asks all at once. A server that fails is named, and the others' actions are still offered. */
function gather(
  state: State,
  questions: readonly (Question & { readonly kind?: string })[],
  use: (state: State, offers: readonly Offered[]) => State,
): State {
  return queryAll(state, questions, (state, outcomes) => {
    const offers = new Map<string, Offered>();
    const troubles = new Map<string, string>();
    for (const [index, { answer, reason }] of outcomes.entries()) {
      const { server, kind } = questions[index];
      try {
        if (reason !== undefined) throw new TypeError(reason);
        for (const action of actionsIn(answer, kind)) {
          const title = brief(action.title, TITLE_LENGTH);
          const key = `${server.id} ${action.title}`;
          if (kind === undefined) {
            offers.set(`${offers.has(key) ? offers.size : ""}${key}`, { server, action, title });
          } else if (!offers.has(key)) offers.set(key, { server, action, title });
        }
      } catch (error) {
        if (!(error instanceof TypeError)) throw error;
        troubles.set(server.id, `${server.name}: ${brief(error.message, TITLE_LENGTH)}`);
      }
    }
    const trouble = [...troubles.values()].join("; ");
    if (offers.size === 0) {
      return trouble ? fail(state, trouble) : remark(state, "No code actions here");
    }
    const used = use(state, [...offers.values()]);
    return trouble ? tell(used, trouble, "warning") : used;
  });
}

function sourceQuestions(state: State, kind: string): (Question & { kind: string })[] {
  requireServer(state, "codeActionProvider", "list code actions");
  return serversWith(state, "codeActionProvider")
    .map((server) => ({ ...sourceQuestion(state, server, kind), kind }));
}

/** Lists the actions for a stretch of text, and below them those for the whole file. */
export function codeActions(asked: State, extent: Extent): State {
  const whole = sourceQuestions(asked, "source");
  const local = whole.map(({ server }) => localQuestion(asked, server, extent));
  return gather(asked, [...local, ...whole], (state, offers) => pickAction(state, asked, offers));
}

/** Carries out the action of this kind, or lists them if there are several. */
export function sourceAction(asked: State, kind: string): State {
  return gather(asked, sourceQuestions(asked, kind), (state, offers) => {
    const isPlain = offers.length === 1 && kind !== "source";
    return isPlain ? perform(state, asked, offers[0]) : pickAction(state, asked, offers);
  });
}
