/** What other commands need to know of Ex mode. */
import { openCommandLine } from "../../engine/command_line.ts";
import { stateField } from "../../engine/field.ts";
import { ESC, type Key } from "../../engine/keys/key.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { handleKeysUntil, readKey } from "../../engine/tasks.ts";

/** Set in Ex mode, with the number of tasks that were waiting when it began. */
export const exSession = stateField<{ readonly depth: number } | undefined>(undefined);

/** Asks for one key. In Ex mode, the answer is the first of a whole line. */
export function readAnswer(
  state: State,
  question: string,
  accept: (state: State, key: Key) => State,
): State {
  if (!exSession.get(state)) return readKey(remark(state, question), accept);
  const asking = openCommandLine(state, {
    prompt: `${question} `,
    accept: (state, line) => accept(state, line[0] ?? "\r"),
    cancel: (state) => accept(state, ESC),
  });
  return handleKeysUntil(asking, (state) => !state.commandLine);
}
