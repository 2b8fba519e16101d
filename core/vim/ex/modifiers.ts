import { type Buffer, updateBuffer } from "../../engine/buffer/buffer.ts";
import { bufferField, type StateField } from "../../engine/field.ts";
import { silence } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, ensure } from "../../engine/tasks.ts";
import { memory } from "../search/memory.ts";
import { keepingJumps } from "../memory/marks.ts";
import { readRegister, registerOf, setRegister } from "../memory/registers.ts";
import { updateWindow } from "../../engine/window/window.ts";
import type { ExCommand, ExTable } from "../../engine/command.ts";
import { confirming } from "./confirm.ts";
import { runEx } from "./execute.ts";
import { allBuffers, changeBuffer, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { offsetAt, positionAt } from "../../base/text/lines.ts";

/** Runs `body` in a changed manner (`:help :command-modifiers`). */
type Modifier = (state: State, body: Transition, bang: boolean) => State;

/** Runs `body` with a field set to `value`. */
export function during<T>(state: State, field: StateField<T>, value: T, body: Transition): State {
  const before = field.get(state);
  return ensure(field.set(state, value), body, (state) => field.set(state, before));
}

function silently(state: State, body: Transition, bang: boolean): State {
  if (bang) return during(state, silence, "errors too", (state) => attempt(state, body));
  return silence.get(state) === "nothing" ? during(state, silence, "messages", body) : body(state);
}

function keepingPatterns(state: State, body: Transition): State {
  const { search, substitute, latest, offset, backward } = memory.get(state);
  const register = readRegister(state, "/") ?? registerOf("");
  return ensure(
    state,
    body,
    (state) =>
      memory.update(
        setRegister(state, "/", register),
        (now) => ({ ...now, search, substitute, latest, offset, backward }),
      ),
  );
}

function keepingMarks(state: State, body: Transition): State {
  const { id, text, marks, changeStart, changeEnd } = state.buffer;
  const at = (state: State, offset: number): number =>
    offsetAt(state.buffer.text, positionAt(text, Math.min(offset, text.length - 1)));
  return ensure(
    state,
    body,
    (state) =>
      state.buffer.id === id
        ? updateBuffer(state, {
          marks,
          changeStart: at(state, changeStart),
          changeEnd: at(state, changeEnd),
        })
        : state,
  );
}

function keepingAlternate(state: State, body: Transition): State {
  const { alternate } = state.window;
  return ensure(state, body, (state) => updateWindow(state, { alternate }));
}

/** Set for a buffer that `:noswapfile` has opened. */
export const isUnjournalled = bufferField(false);

function withoutJournals(before: State, body: Transition): State {
  const mark = (state: State, { id }: Buffer): State =>
    findBuffer(before, id)
      ? state
      : changeBuffer(state, id, (each) => isUnjournalled.setIn(each, true));
  return ensure(before, body, (state) => allBuffers(state).reduce<State>(mark, state));
}

export function modifying(help: string, modifier: Modifier): ExCommand {
  return {
    help,
    argument: "command",
    complete: "command",
    run: (state, { argument, bang }) => modifier(state, (state) => runEx(state, argument), bang),
  };
}

/** A modifier that Vim users type, and that has nothing to change here. */
function plainly(reason: string): ExCommand {
  return modifying(`Run a command; ${reason}`, (state, body) => body(state));
}

export const modifierCommands: ExTable = {
  "sil[ent]": {
    ...modifying("Run a command without its messages; with !, also ignore its errors", silently),
    bang: true,
  },
  "uns[ilent]": modifying(
    "Run a command with its messages, inside :silent",
    (state, body) => during(state, silence, "nothing", body),
  ),
  "keepj[umps]": modifying(
    "Run a command without adding to the jump list",
    (state, body) => during(state, keepingJumps, true, body),
  ),
  "keepp[atterns]": modifying("Run a command and keep the last search pattern", keepingPatterns),
  "loc[kmarks]": modifying("Run a command and leave marks on their line numbers", keepingMarks),
  "nos[wapfile]": modifying(
    "Run a command, and keep no journal for the files that it opens",
    withoutJournals,
  ),
  "kee[pmarks]": plainly("a filter always keeps the marks on the lines that remain"),
  "conf[irm]": modifying(
    "Run a command, and ask where it would be refused for lack of a !",
    (state, body) => during(state, confirming, true, body),
  ),
  "verb[ose]": {
    help: "Run a command with 'verbose' set to the count, or to 1",
    range: "number",
    argument: "command",
    complete: "command",
    run(state: State, { argument, count = 1 }): State {
      const setTo = (verbose: number): Transition => (state) => ({
        ...state,
        options: { ...state.options, verbose },
      });
      return ensure(
        setTo(count)(state),
        (state) => runEx(state, argument),
        setTo(state.options.verbose),
      );
    },
  },
  "keepa[lt]": modifying("Run a command and keep the alternate file", keepingAlternate),
};
