/** `:s`, `:&`, `:~` and the keys `&` and `g&` (`:help :substitute`). */

import { updateBuffer } from "../../../engine/buffer/buffer.ts";
import { checkModifiable } from "../../../engine/buffer/edit.ts";
import { addToHistory } from "../../memory/history.ts";
import type { State } from "../../../engine/state.ts";
import { fail, later } from "../../../engine/tasks.ts";
import { UserError } from "../../../base/user_error.ts";
import type { ExCall, ExCommand, ExTable } from "../../../engine/command.ts";
import { keepColumnOn } from "../../ex/cursor.ts";
import { runEx } from "../../ex/execute.ts";
import type { KeyTable } from "../../../engine/keys/entry.ts";
import { expandTilde } from "../../../base/pattern/replacement.ts";
import { endOfLine, firstNonBlank, lastLine, onCharacter } from "../../../base/text/lines.ts";
import { markChanged, recordJump } from "../../memory/marks.ts";
import { joinLines } from "../../operators/join.ts";
import { cursorLine, moveCursor } from "../../../engine/window/window.ts";
import { scannerFor } from "../buffer_scanner.ts";
import type { Stretches } from "../global/stretches.ts";
import { undoIdleJump } from "../jump.ts";
import {
  compileSaved,
  memory,
  remember,
  rememberPattern,
  resolvePattern,
  type SavedPattern,
} from "../memory.ts";
import { inSlices } from "../work.ts";
import {
  applyFlags,
  defaultFlags,
  type Flags,
  readRepeat,
  readSubstitute,
  type Written,
} from "./arguments.ts";
import { type Ending, replaceAsking } from "./confirm.ts";
import { replaceEvaluating } from "./expression.ts";
import { previewSubstitution } from "./preview.ts";
import {
  countMatches,
  isExpression,
  isHarmless,
  type Job,
  keepsLines,
  NO_MATCHES,
  replaceRest,
  startWalk,
  type Tally,
} from "./replace.ts";
import { globalSum, reportSum } from "./report.ts";
import { Walk } from "./walk.ts";
import { personalField } from "../../../engine/confinement.ts";

/** What a repeat takes over, beside the pattern. */
const previous = personalField<{ readonly replacement: string; readonly flags: Flags } | undefined>(
  undefined,
);

/** How the commands differ. */
interface Variant {
  readonly read: (argument: string, magic?: boolean) => Written;
  /** A repeat takes the latest pattern of any kind, as with the `r` flag. */
  readonly latest?: boolean;
  readonly magic?: boolean;
}

interface Plan {
  readonly job: Job;
  readonly saved: SavedPattern;
  /** The substitute string as it was typed. */
  readonly replacement: string;
  readonly written: Written;
}

function patternOf(state: State, { pattern, flags }: Written, variant: Variant): SavedPattern {
  if (!pattern) {
    return resolvePattern(
      state,
      "",
      variant.latest || flags.includes("r") ? undefined : "substitute",
    );
  }
  const saved = resolvePattern(state, pattern.source, pattern.slot);
  return pattern.source === "" ? saved : { ...saved, magic: variant.magic ?? saved.magic };
}

function plan(
  state: State,
  call: Pick<ExCall, "first" | "last" | "argument">,
  variant: Variant,
): Plan {
  const magic = variant.magic ?? state.options.magic, earlier = previous.get(state);
  const written = variant.read(call.argument, magic), { count } = written;
  const replacement = written.replacement ?? earlier?.replacement;
  if (replacement === undefined) throw new UserError("No previous substitute pattern", 33);
  const kept = written.flags[0] === "&" ? earlier?.flags : undefined;
  const flags = applyFlags(kept ?? defaultFlags(state.options.gdefault), written.flags);
  if (count === 0) throw new UserError("Positive count required", 939);
  const saved = patternOf(state, written, variant), { ignoreCase } = flags;
  const pattern = compileSaved(
    state,
    saved,
    ignoreCase === undefined ? {} : { ignoreCase, smartCase: false },
  );
  const first = count ? call.last : call.first;
  const last = count ? Math.min(first + count - 1, lastLine(state.buffer.text)) : call.last;
  const expanded = isExpression(replacement)
    ? replacement
    : expandTilde(replacement, memory.get(state).tilde ?? "", magic);
  return {
    job: { pattern, replacement: expanded, magic, flags, first, last },
    saved,
    replacement,
    written,
  };
}

function rememberPlan(state: State, { job, saved, replacement, written }: Plan): State {
  state = previous.set(rememberPattern(state, saved, "substitute"), {
    replacement,
    flags: job.flags,
  });
  if (written.pattern && !globalSum.get(state)) state = addToHistory(state, "/", saved.source);
  return isExpression(replacement) ? state : remember(state, { tilde: job.replacement });
}

/** Vim takes `:s/\n//` for a join, which shows in where the cursor ends up. */
function isJoin({ written, saved }: Plan): boolean {
  return written.pattern?.source === "\\n" && written.replacement === "" &&
    saved.source === "\\n" &&
    /^[glp#]?$/.test(written.flags) && written.count === undefined;
}

function placeCursor(state: State, atLineEnd: boolean): State {
  const { text } = state.buffer;
  if (!atLineEnd) return moveCursor(state, firstNonBlank(text, cursorLine(state)));
  return moveCursor(state, onCharacter(text, endOfLine(text, state.window.cursor)), Infinity);
}

function finish(
  state: State,
  before: State,
  { job, saved, written }: Plan,
  tally: Tally,
  ending: Ending,
): State {
  const { flags, first, last } = job, { text } = state.buffer, sum = globalSum.get(state);
  state = moveCursor(state, onCharacter(text, state.window.cursor), state.window.goal);
  if (tally.matches === 0) {
    const missed = ending !== "asking" && flags.mustMatch && !sum;
    return missed ? fail(state, new UserError(`Pattern not found: ${saved.source}`, 486)) : state;
  }
  const bottom = Math.max(first, last + text.lineCount - before.buffer.text.lineCount);
  state = markChanged(state, text.lineStart(first), text.lineStart(bottom));
  // `U` does not take a substitution back.
  if (bottom === last) state = updateBuffer(state, { lineUndo: before.buffer.lineUndo });
  if (flags.print) state = later(state, (state) => runEx(state, flags.print!));
  const { countOnly } = flags;
  if (sum) {
    return globalSum.set(state, {
      matches: sum.matches + tally.matches,
      lines: sum.lines + tally.lines,
      countOnly,
    });
  }
  // A repeat after `$` stays at the end of the line (`:help :&`).
  const atLineEnd = !written.pattern && before.window.goal === Infinity;
  if (ending !== "asking") state = placeCursor(state, atLineEnd);
  state = undoIdleJump(state, before);
  return reportSum(state, { ...tally, countOnly }) ?? state;
}

function substitute(before: State, call: ExCall, variant: Variant): State {
  const planned = plan(before, call, variant), { job } = planned;
  if (!job.flags.countOnly) checkModifiable(before);
  const state = rememberPlan(before, planned);
  if (isJoin(planned)) return joinRange(state, job);
  const walk = startWalk(state, job), harmless = isHarmless(state, job);
  const done = (state: State, tally: Tally, ending: Ending = "all"): State =>
    finish(state, before, planned, tally, ending);
  const evaluates = isExpression(job.replacement);
  if (job.flags.countOnly && !evaluates) {
    const counted = (state: State, tally: Tally): State =>
      done(tally.matches > 0 ? recordJump(state) : state, tally);
    return inSlices(state, countMatches(walk), harmless, counted);
  }
  const progress = { tally: NO_MATCHES, harmless, jumped: false };
  if (job.flags.confirm && !job.flags.countOnly) {
    return replaceAsking(state, { job, walk, finish: done }, progress);
  }
  return (evaluates ? replaceEvaluating : replaceRest)(state, job, walk, progress, done);
}

/** Whether running it on one line leaves all that it does on the next the same. */
function isLineByLine({ job, replacement }: Plan): boolean {
  const { pattern, flags: { confirm, countOnly, print } } = job;
  return keepsLines(job) && !pattern.behind.crossesLines && !pattern.hasPlaces &&
    !replacement.includes("~") && !confirm && !countOnly && !print;
}

/** `:g/x/s/y/z/` in one pass. Gives `undefined` if the lines have to be visited one by one. */
export function substituteInStretches(
  before: State,
  argument: string,
  stretches: Stretches,
): State | undefined {
  const { text } = before.buffer, last = text.lineAt(stretches.at(-1)!) - 1;
  const planned = plan(before, { first: text.lineAt(stretches[0]), last, argument }, {
    read: readSubstitute,
  });
  const { job, written, saved } = planned;
  if (
    !isLineByLine(planned) || written.count || written.flags[0] === "&" ||
    saved.source.includes("~")
  ) return undefined;
  checkModifiable(before);
  const state = rememberPlan(before, planned);
  const walk = new Walk(scannerFor(state, job.pattern), stretches, job.flags.all);
  const progress = { tally: NO_MATCHES, harmless: isHarmless(state, job), jumped: true };
  return replaceRest(state, job, walk, progress, (state, { matches, lines }) => {
    const { cursor } = state.window;
    if (matches > 0) state = updateBuffer(markChanged(state, cursor, cursor), { lastEdit: cursor });
    const summed = globalSum.set(state, { matches, lines, countOnly: false });
    return moveCursor(summed, state.buffer.text.lineStart(last));
  });
}

function joinRange(state: State, { first, last, flags: { print } }: Job): State {
  if (print) state = later(state, (state) => runEx(state, print));
  const end = Math.min(last + 1, lastLine(state.buffer.text));
  const ready = keepColumnOn(state, first);
  return end > first ? joinLines(ready, first, end, false) : ready;
}

function command(help: string, variant: Variant): ExCommand {
  return {
    help,
    range: "line",
    argument: (rest) => variant.read(rest).length,
    run: (state, call) => substitute(state, call, variant),
    preview(state: State, call: ExCall): State | undefined {
      const { pattern } = variant.read(call.argument);
      if (!pattern || (pattern.source === "" && pattern.rest === undefined)) return undefined;
      return previewSubstitution(
        state,
        plan(state, call, variant).job,
        call,
        pattern.rest !== undefined,
      );
    },
  };
}

export const substituteCommands: ExTable = {
  "s[ubstitute]": command("Replace the matches of a pattern", { read: readSubstitute }),
  "sm[agic]": command("Like :s, with 'magic' on", { read: readSubstitute, magic: true }),
  "sno[magic]": command("Like :s, with 'magic' off", { read: readSubstitute, magic: false }),
  "&": command("Repeat the last :s; :&& keeps its flags", { read: readRepeat }),
  "~": command("Repeat the last :s with the last search pattern", {
    read: readRepeat,
    latest: true,
  }),
};

export const substituteKeys: KeyTable = {
  "&": {
    help: "Repeat the last :s on this line, without its flags",
    run: (state, { count }) => runEx(state, count > 1 ? `.,.+${count - 1}s` : "s"),
  },
  "g&": {
    help: "Repeat the last :s on all lines, with its flags and the last pattern",
    run: (state) => runEx(state, "%s//~/&"),
  },
};
