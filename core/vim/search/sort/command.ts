/** `:sort` (`:help :sort`). */

import { checkModifiable, replaceText } from "../../../engine/buffer/edit.ts";
import type { State } from "../../../engine/state.ts";
import { UserError } from "../../../base/user_error.ts";
import type { ExCall, ExTable } from "../../../engine/command.ts";
import { splitPattern } from "../../../base/pattern/delimited.ts";
import { firstNonBlank } from "../../../base/text/lines.ts";
import { localMark, setMark } from "../../memory/marks.ts";
import { reportGrowth } from "../../regions/report.ts";
import { moveCursor } from "../../../engine/window/window.ts";
import { compileSaved, resolvePattern } from "../memory.ts";
import { previewPattern } from "../preview.ts";
import { inSlices } from "../work.ts";
import { type NumberFormat, type Sorting, sortLines } from "./lines.ts";

interface Written {
  readonly flags: string;
  readonly source: string | undefined;
  /** The pattern has no closing delimiter. */
  readonly unclosed: boolean;
  readonly length: number;
}

/** The flags may stand on both sides of the pattern. */
function read(text: string): Written {
  const flagsOf = (part: string): string => /^[a-zA-Z \t]*/.exec(part)![0];
  const before = flagsOf(text), delimiter = text[before.length];
  if (delimiter === undefined || '|"'.includes(delimiter)) {
    return { flags: before, source: undefined, unclosed: false, length: before.length };
  }
  const { pattern, rest } = splitPattern(text.slice(before.length + 1), delimiter);
  const after = flagsOf(rest ?? ""), length = text.length - (rest?.length ?? 0) + after.length;
  return { flags: before + after, source: pattern, unclosed: rest === undefined, length };
}

function sortingOf(state: State, { flags, source }: Written, reverse: boolean): Sorting {
  const unknown = /[^ilrunfbox\s]/.exec(flags)?.[0], formats = flags.match(/[nfbox]/g) ?? [];
  if (unknown) throw new UserError(`:sort has no flag ${unknown}`, 475);
  if (formats.length > 1) throw new UserError(":sort takes only one of n, f, b, o and x");
  const saved = source === undefined ? source : resolvePattern(state, source);
  return {
    reverse,
    unique: flags.includes("u"),
    ignoreCase: flags.includes("i"),
    numbers: formats[0] as NumberFormat | undefined,
    pattern: saved && compileSaved(state, saved, { smartCase: false }),
    byMatch: flags.includes("r"),
  };
}

function sort(state: State, { first, last, bang, argument }: ExCall): State {
  checkModifiable(state);
  const written = read(argument);
  if (written.unclosed) throw new UserError(`The pattern after :sort has no closing delimiter`);
  const sorting = sortingOf(state, written, bang), { text } = state.buffer;
  if (first === last) return state;
  const from = text.lineStart(first), to = text.lineStart(last + 1);
  const lines = text.slice(from, to);
  const harmless = sorting.pattern?.isHarmless(to - from) ?? true;
  return inSlices(state, sortLines(lines, sorting), harmless, (state, sorted) => {
    const edited = sorted.equals(lines)
      ? replaceText(state, from, from, "")
      : replaceText(state, from, to, sorted);
    // Vim's :sort leaves the `[` and `]` marks on their lines.
    const kept = (next: State, name: string): State => setMark(next, name, localMark(state, name));
    const marked = ["[", "]"].reduce(kept, edited);
    return reportGrowth(moveCursor(marked, firstNonBlank(edited.buffer.text, first)), state);
  });
}

export const sortCommands: ExTable = {
  "sor[t]": {
    help: "Sort lines: ! reverses, i ignores case, n is by number, u drops repeats",
    range: "all",
    bang: true,
    argument: (rest) => read(rest).length,
    run: sort,
    preview(state: State, call: ExCall): State | undefined {
      const written = read(call.argument);
      if (!written.source) return undefined;
      return previewPattern(state, sortingOf(state, written, false).pattern!, call);
    },
  },
};
