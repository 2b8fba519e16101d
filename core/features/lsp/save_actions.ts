/** 'actionsonsave'. Whatever a server does or fails to do, the save goes on. */
import type { CodeAction } from "vscode-languageserver-protocol";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { attempt, ensure, forEach } from "../../engine/tasks.ts";
import {
  actionsIn,
  applyAction,
  commandQuestion,
  resolving,
  type runCommand,
  sourceQuestion,
} from "./code_actions.ts";
import { queryWithin, type Question } from "./query.ts";
import { type Server, serversWith } from "./servers.ts";
import { editsAwaited } from "./workspace_edit.ts";

function runAction(asked: State, server: Server, kind: string): State {
  const put = <Answer>(
    state: State,
    question: Question,
    next: (state: State, answer: Answer | null) => State,
  ): State =>
    queryWithin(
      state,
      state.options.formattimeout,
      question,
      next,
      (state, why) => tell(state, `Skipped ${kind}: ${why}`, "warning"),
    );
  const runAndWait: typeof runCommand = (state, server, command) =>
    ensure(
      editsAwaited.set(state, true),
      (state) => put(state, commandQuestion(server, command), (state) => state),
      (state) => editsAwaited.set(state, false),
    );
  return put(asked, sourceQuestion(asked, server, kind, true), (state, answer) => {
    // A second action would be for the text before the first.
    const [action] = actionsIn(answer, kind);
    if (!action) return state;
    const apply = (state: State, whole: CodeAction | null): State =>
      applyAction(state, asked, server, whole ?? action, runAndWait);
    const question = resolving(server, action);
    return question ? put(state, question, apply) : apply(state, action);
  });
}

export function runActionsOnSave(state: State): State {
  const { actionsonsave, modifiable } = state.buffer.options;
  if (actionsonsave === "" || !modifiable) return state;
  const jobs = actionsonsave.split(",")
    .flatMap((kind) =>
      serversWith(state, "codeActionProvider").map((server) => ({ server, kind }))
    );
  return forEach(
    state,
    jobs,
    (state, { server, kind }) => attempt(state, (state) => runAction(state, server, kind)),
  );
}
