/** `K`: looking the word at the cursor up (`:help 'keywordprg'`). */
import { UserError } from "../../base/user_error.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Input } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";
import { runEx } from "../ex/execute.ts";
import { escapeName } from "../ex/file_names.ts";
import { wordAt } from "../search/word.ts";

function lookUp(state: State, { count, hasCount }: Input): State {
  const word = wordAt(state, state.window.cursor);
  if (!word) throw new UserError("No identifier under the cursor", 349);
  const program = state.buffer.options.keywordprg || ":help";
  if (program[0] === ":") {
    const name = escapeName(state, state.buffer.text.sliceString(word.from, word.to));
    return runEx(state, `${hasCount ? count : ""}${program.slice(1)} ${name}`);
  }
  const section = hasCount && /^man\b/.test(program) ? ` ${count}` : "";
  return runEx(
    state,
    `!${section ? program : program.replace(/^man -s$/, "man")}${section} <cword>`,
  );
}

export const keywordProgram: Feature = {
  id: "keywordProgram",
  normal: {
    K: { help: "Look the word up with 'keywordprg'", run: lookUp },
  },
};
