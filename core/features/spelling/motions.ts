/** `]s` and `[s`. They colour and check the text piece by piece, since most of it has never shown. */
import type { Row } from "../../engine/decoration.ts";
import { stateField } from "../../engine/field.ts";
import type { Motion, MotionTable } from "../../engine/keys/entry.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, whenLoaded } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { colorText } from "../../workbench/languages/colors.ts";
import { dictionariesOf, findMisspelt } from "./requests.ts";
import { checkedWords, type Colored, type Stretch, type Word } from "./words.ts";

/** Most files are one piece, and so are coloured exactly. */
const PIECE = 1 << 18;

const target = stateField<number | undefined>(undefined);

export function requireSpelling({ window }: State): void {
  if (!window.options.spell) throw new UserError("Spell checking is off: :set spell", 756);
}

/** Pieces meet at the end of a line, or in a very long one at a blank. */
function pieceStart(text: Rope, index: number): number {
  const at = index * PIECE;
  if (at === 0 || at >= text.length) return Math.min(at, text.length);
  const ahead = text.sliceString(at, Math.min(text.length, at + (PIECE >> 4)));
  return at + (ahead.includes("\n") ? ahead.indexOf("\n") : ahead.indexOf(" ")) + 1;
}

function colorsOf(rows: readonly Row[], offset: number): Colored {
  return rows.flatMap((row, index) => {
    if (index > 0) offset++;
    return row.flatMap(({ text, role }) => {
      const from = offset;
      offset += text.length;
      return role === undefined ? [] : { from, to: offset, role };
    });
  });
}

function withMisspelt(
  state: State,
  stretch: Stretch,
  next: (state: State, words: readonly Word[]) => State,
): State {
  const { buffer } = state;
  const { filetype: language, spelllang } = buffer.options;
  const check = (state: State, rows: readonly Row[]): State => {
    const found = checkedWords(state, buffer, stretch, colorsOf(rows, stretch.from));
    const words = [...new Set(found.map(({ word }) => word))];
    return ask(
      state,
      findMisspelt,
      { ...dictionariesOf(state, spelllang), words },
      (state, bad) => {
        const misspelt = new Set(bad);
        return next(state, found.filter(({ word }) => misspelt.has(word)));
      },
    );
  };
  if (language === "" || !state.options.syntaxcolors) return check(state, []);
  const text = buffer.text.sliceString(stretch.from, stretch.to);
  return ask(state, colorText, { language, text }, check, (state) => check(state, []));
}

/** Goes through the pieces from the cursor's on. With 'wrapscan', that one also comes last. */
function seek(state: State, step: 1 | -1, count: number): State {
  const { buffer: { text }, window: { cursor }, options: { wrapscan } } = state;
  const pieces = Math.ceil(text.length / PIECE);
  const guess = Math.floor(cursor / PIECE);
  const own = cursor < pieceStart(text, guess) ? guess - 1 : guess;
  const isAhead = ({ from }: Word): boolean => (from - cursor) * step > 0;
  const visit = (state: State, turn: number, passed: readonly Word[]): State => {
    const index = own + turn * step;
    const isPastEnd = index < 0 || index >= pieces;
    if (passed.length >= count || turn > pieces || (isPastEnd && !wrapscan)) {
      if (passed.length === 0) return fail(state, "No more misspelt words");
      const place = wrapscan ? (count - 1) % passed.length : Math.min(count, passed.length) - 1;
      return target.set(state, passed[place].from);
    }
    const piece = (index + pieces) % pieces;
    const stretch = { from: pieceStart(text, piece), to: pieceStart(text, piece + 1) };
    return withMisspelt(state, stretch, (state, found) => {
      const words = (step > 0 ? found : found.toReversed())
        .filter((word) => piece !== own || isAhead(word) === (turn === 0));
      return visit(state, turn + 1, passed.concat(words));
    });
  };
  return visit(state, 0, []);
}

function motion(help: string, step: 1 | -1, alias: string): Motion {
  return {
    help,
    aliases: [alias],
    span: "exclusive",
    jump: true,
    prepare(state, { count }): State {
      requireSpelling(state);
      return whenLoaded(state, (state) => seek(state, step, count));
    },
    move: ({ state }) => target.get(state),
  };
}

export const spellingMotions: MotionTable = {
  "]s": motion("Next misspelt word", 1, "]S"),
  "[s": motion("Previous misspelt word", -1, "[S"),
};
