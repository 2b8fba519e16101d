/** `:help 'confirm'` */
import { stateField } from "../../engine/field.ts";
import { CTRL_C, ESC } from "../../engine/keys/key.ts";
import { clearMessage } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, readKey } from "../../engine/tasks.ts";

/** True under `:confirm`. */
export const confirming = stateField(false);

export function confirms(state: State): boolean {
  return state.options.confirm || confirming.get(state);
}

/**
 * Asks until a choice's key is typed: its capital letter if it has one, or else its first. Enter
 * takes the first choice, and Esc gives up the command.
 */
export function choose(
  state: State,
  question: string,
  choices: Readonly<Record<string, Transition>>,
): State {
  const names = Object.keys(choices);
  const letterOf = (name: string): string => /[A-Z]/.exec(name)?.[0] ?? name[0];
  const labels = names.map((name) => name.replace(letterOf(name), (it) => `(${it.toLowerCase()})`));
  const text = `${question} ${labels.join(", ")}`;
  return readKey(
    { ...state, message: { text, level: "warning", time: state.now } },
    (state, key) => {
      if (key === ESC || key === CTRL_C) return fail(clearMessage(state));
      const name = key === "\r"
        ? names[0]
        : names.find((name) => letterOf(name).toLowerCase() === key.toLowerCase());
      return name ? choices[name](clearMessage(state)) : choose(state, question, choices);
    },
  );
}
