/** Project-wide replace: the search, and the edits once the user has reviewed them. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import { inBuffer } from "../../engine/buffer/buffer_list.ts";
import { closeUndoStep, replaceAll } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import { stateField } from "../../engine/field.ts";
import { counted, tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { attempt, fail, forEach, sequence, whenLoaded } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { loadFile } from "../../workbench/files/open.ts";
import { compileReplacement, expandTilde } from "../../base/pattern/replacement.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { memory, resolvePattern } from "../../vim/search/memory.ts";
import { applyFlags, defaultFlags, readSubstitute } from "../../vim/search/substitute/arguments.ts";
import { isExpression } from "../../vim/search/substitute/replace.ts";
import { lastLine } from "../../base/text/lines.ts";
import { type Change, review } from "./review.ts";
import { MOST_HITS, searchProject, vimNeedle, wordsOf } from "./search.ts";

export function replaceInProject(state: State, { argument }: ExCall): State {
  const { magic } = state.options;
  const { pattern, replacement, flags, count, length } = readSubstitute(argument, magic);
  if (pattern?.rest === undefined || replacement === undefined) {
    throw new UserError("Write :replace /pattern/new text/, and then any files or folders");
  }
  if (isExpression(replacement)) {
    throw new UserError(":replace takes no \\= expression: use :vimgrep and :cfdo %s");
  }
  const { ignoreCase } = applyFlags(defaultFlags(false), flags);
  const saved = resolvePattern(state, pattern.source, pattern.slot);
  const needle = vimNeedle(
    state,
    saved,
    ignoreCase === undefined ? {} : { ignoreCase, smartCase: false },
  );
  const expanded = expandTilde(replacement, memory.get(state).tilde ?? "", magic);
  const replace = compileReplacement(expanded, "buffer", magic);
  // There is no count here, so digits start a name.
  const end = count === undefined ? length : argument.slice(0, length).replace(/\d+$/, "").length;
  const names = wordsOf(argument.slice(end));
  return searchProject(state, { needle, everyMatch: true }, names, (state, { hits, end }) => {
    if (hits.length === 0) return fail(state, `No match: ${saved.source}`);
    if (end === "limit") {
      return fail(state, `There are more than ${MOST_HITS} matches: name fewer files`);
    }
    const changes = hits.map((hit) => ({
      ...hit,
      insert: replace({ start: 0, from: 0, to: 0, groups: hit.groups }),
      kept: true,
    }));
    return review(state, changes, applyChanges);
  });
}

interface Tally {
  readonly changes: number;
  /** A file with two names has one buffer, which must be changed only once. */
  readonly buffers: readonly number[];
  readonly skipped: readonly string[];
}

const NOTHING: Tally = { changes: 0, buffers: [], skipped: [] };
const tally = stateField(NOTHING);

/** Gives `undefined` unless the text is still what the user has reviewed. */
function locate(text: Rope, change: Change): Replacement | undefined {
  const { position: { line, column }, groups: [old = ""], insert } = change;
  if (line > lastLine(text)) return undefined;
  const from = text.lineStart(line) + column;
  const holds = (at: number, part: string): boolean =>
    at + part.length <= text.length && text.sliceString(at, at + part.length) === part;
  if (!holds(from, old) || !holds(from - change.start, change.text)) return undefined;
  return { from, to: Math.min(from + old.length, text.length - 1), insert };
}

function changeText(state: State, changes: readonly Change[]): State {
  const { id, text } = state.buffer;
  const before = tally.get(state);
  if (before.buffers.includes(id)) return state;
  const replacements = changes.flatMap((change) => locate(text, change) ?? []);
  if (replacements.length < changes.length) return fail(state);
  return tally.set(closeUndoStep(replaceAll(closeUndoStep(state), replacements)), {
    ...before,
    changes: before.changes + changes.length,
    buffers: [...before.buffers, id],
  });
}

function changeFile(state: State, [path, changes]: [string, Change[]]): State {
  const edit = (state: State): State => whenLoaded(state, (state) => changeText(state, changes));
  const skip = (old: Tally): Tally => ({ ...old, skipped: [...old.skipped, path] });
  return attempt(
    state,
    (state) => loadFile(state, path, (state, id) => inBuffer(state, id, edit)),
    (state, failed) => failed ? tally.update(state, skip) : state,
  );
}

function report(state: State): State {
  const { changes, buffers, skipped } = tally.get(state);
  const done = `${counted(changes, "change")} in ${counted(buffers.length, "buffer")}`;
  if (skipped.length === 0) return tell(state, `${done}: :wa saves them, u undoes them in each`);
  const names = skipped.map((path) => shortPath(state, path)).join(", ");
  return tell(state, `${done}. Left alone, as changed since or not editable: ${names}`, "warning");
}

function applyChanges(state: State, changes: readonly Change[]): State {
  const files = [...Map.groupBy(changes, ({ path }) => path)];
  return sequence(tally.set(state, NOTHING), (state) => forEach(state, files, changeFile), report);
}
