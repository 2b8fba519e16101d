/** Going to tags, among the matches of one, and back. */
import { offsetAt, onCharacter } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import { remark, tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, sequence, whenLoaded } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { unfoldCursor } from "../../layout/folds.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { forceOf, movingOn } from "../../workbench/files/leave.ts";
import { openFile } from "../../workbench/files/open.ts";
import { findExisting } from "../../workbench/files/requests.ts";
import { goToBuffer, openWindowOn } from "../../workbench/windows/buffers.ts";
import { splitFor } from "../../workbench/windows/split_for.ts";
import { lookUpTag, type Sought } from "./lookup.ts";
import { inPreview } from "./preview.ts";
import { cursorPlace, type Matches, originOf, pushJump, startingAt, tagStack } from "./stack.ts";
import { locateTag, type Tag } from "./tag.ts";
import { select } from "./select.ts";

export interface Manner {
  readonly where: "here" | "split" | "preview";
  /** When the user picks among the matches. By default, only among those of a language server. */
  readonly selects?: "always" | "among several";
  readonly bang?: boolean;
  readonly height?: number;
}

/** For `:tnext` in the preview window, and with 'notagstack'. */
const previewed = stateField<Matches | undefined>(undefined);
const latest = stateField<Matches | undefined>(undefined);

function placeCursor(state: State, tag: Tag, { tags = [], index }: Matches): State {
  const found = locateTag(state.buffer.text, tag);
  if (!found) return fail(state, new UserError(`Cannot find the line of the tag ${tag.name}`, 434));
  state = unfoldCursor(moveCursor(state, onCharacter(state.buffer.text, found.offset)));
  if (found.isGuess) {
    return tell(state, `The line of the tag ${tag.name} has changed; this is a guess`, "warning");
  }
  return tags.length > 1 ? remark(state, `tag ${index + 1} of ${tags.length}`) : state;
}

/**
 * `record` notes the jump, in the window that is about to make it. Where the user has not chosen the
 * match, one whose file is missing gives way to the next.
 */
function showMatch(
  state: State,
  matches: Matches,
  manner: Manner,
  record: (state: State, matches: Matches) => State,
  isFirstTry: boolean = false,
): State {
  const tag = matches.tags![matches.index];
  const arrive: Transition = (state) =>
    sequence(
      record(state, matches),
      (state) => state.buffer.path === tag.path ? recordJump(state) : openFile(state, tag.path),
      (state) => whenLoaded(state, (state) => placeCursor(state, tag, matches)),
    );
  const go: Transition = (state) =>
    state.buffer.path === tag.path
      ? arrive(state)
      : movingOn(state, forceOf(manner.bang ?? false, "discard"), arrive);
  const buffer = bufferWithPath(state, tag.path);
  const show: Transition = (state) => {
    if (manner.where === "preview") {
      return inPreview(previewed.set(state, matches), go, manner.height);
    }
    state = latest.set(state, matches);
    if (manner.where === "here") return go(state);
    const open = buffer && openWindowOn(state, buffer.id);
    return open ? go(focusWindow(state, open.id)) : splitFor(state, { size: manner.height }, go);
  };
  if (buffer) return show(state);
  return ask(state, findExisting, [tag.path], (state, found) => {
    if (found) return show(state);
    const next = { ...matches, index: matches.index + 1 };
    if (isFirstTry && next.index < matches.tags!.length) {
      return showMatch(state, next, manner, record, true);
    }
    const missing = `The file of the tag ${tag.name} does not exist: ${shortPath(state, tag.path)}`;
    // `:tnext` can go on from here.
    return fail(
      manner.where === "here" ? record(latest.set(state, matches), matches) : state,
      new UserError(missing, 429),
    );
  });
}

/** `:tag NAME` and its kin. `count` is the number of the match. */
export function goToTag(state: State, sought: Sought, manner: Manner, count: number = 1): State {
  return lookUpTag(
    state,
    sought,
    (state, tags) => goToFound(state, sought.name, tags, manner, count),
  );
}

export function goToFound(
  state: State,
  name: string,
  tags: readonly Tag[],
  manner: Manner,
  count: number = 1,
): State {
  const first = { name, tags, index: Math.min(Math.max(1, count), tags.length) - 1 };
  const choose = (state: State, index: number): State =>
    showMatch(state, { ...first, index }, manner, pushJump);
  const asks = manner.selects === "always" ||
    (tags.length > 1 && (manner.selects || tags[0].position));
  return asks ? select(state, first, choose) : showMatch(state, first, manner, pushJump, true);
}

function withTags(
  state: State,
  matches: Matches,
  next: (state: State, matches: Matches & { tags: readonly Tag[] }) => State,
): State {
  if (matches.tags) return next(state, { ...matches, tags: matches.tags });
  const sought = { name: matches.name, atCursor: false };
  return lookUpTag(
    state,
    sought,
    (state, tags) =>
      next(state, { ...matches, tags, index: Math.min(matches.index, tags.length - 1) }),
  );
}

function currentMatches(state: State, { where }: Manner): Matches {
  const { jumps, depth } = tagStack.get(state.window);
  const stacked = state.options.tagstack ? jumps[Math.max(0, depth - 1)] : undefined;
  const matches = where === "preview" ? previewed.get(state) : stacked ?? latest.get(state);
  if (!matches) throw new UserError("The tag stack is empty", 73);
  return matches;
}

function switchMatch(state: State, matches: Matches, manner: Manner): State {
  return showMatch(state, matches, manner, (state) => {
    const { jumps, depth } = tagStack.get(state.window);
    const at = Math.max(0, depth - 1);
    if (jumps[at]?.name !== matches.name) return state;
    const { tags, index } = matches;
    return tagStack.set(state, {
      jumps: jumps.with(at, { ...jumps[at], tags, index }),
      depth: at + 1,
    });
  });
}

/** `:tnext` and its kin. `wanted` gives an index from the present one, and may go beyond the ends. */
export function goToMatch(
  state: State,
  manner: Manner,
  wanted: (index: number) => number,
  isStep: boolean,
): State {
  return withTags(state, currentMatches(state, manner), (state, matches) => {
    const { tags, index: old } = matches;
    const index = Math.max(0, Math.min(wanted(old), tags.length - 1));
    if (!isStep || index !== old) return switchMatch(state, { ...matches, index }, manner);
    if (wanted(old) < old) throw new UserError("Cannot go before the first matching tag", 425);
    if (tags.length === 1) throw new UserError("There is only one matching tag", 427);
    throw new UserError("Cannot go beyond the last matching tag", 428);
  });
}

/** `:tselect` without a name. */
export function selectAgain(state: State, manner: Manner): State {
  return withTags(
    state,
    currentMatches(state, manner),
    (state, matches) =>
      select(state, matches, (state, index) => switchMatch(state, { ...matches, index }, manner)),
  );
}

/** `:tag` without a name: makes again a jump that was taken back. */
export function goForward(state: State, manner: Manner, count: number): State {
  const { jumps, depth } = tagStack.get(state.window);
  if (jumps.length === 0) throw new UserError("The tag stack is empty", 73);
  if (depth === jumps.length && count > 0) throw new UserError("At the top of the tag stack", 556);
  const at = Math.max(0, Math.min(depth + count, jumps.length) - 1);
  return withTags(
    state,
    jumps[at],
    (state, matches) =>
      showMatch(state, matches, manner, (before) => {
        const [state, jump] = startingAt(before, cursorPlace(before), matches);
        return tagStack.set(state, { jumps: jumps.with(at, jump), depth: at + 1 });
      }),
  );
}

/** `:pop` and Ctrl-T. */
export function goBack(state: State, count: number, bang: boolean): State {
  const { jumps, depth: old } = tagStack.get(state.window);
  if (jumps.length === 0) throw new UserError("The tag stack is empty", 73);
  const atBottom = new UserError("At the bottom of the tag stack", 555);
  if (old === 0) throw atBottom;
  const depth = Math.max(0, old - Math.max(1, count));
  const { buffer } = jumps[depth].from;
  const go: Transition = (state) =>
    sequence(
      tagStack.set(state, { jumps, depth }),
      (state) => buffer === state.buffer.id ? recordJump(state) : goToBuffer(state, buffer),
      (state) =>
        whenLoaded(state, (state) => {
          const { text } = state.buffer;
          return unfoldCursor(
            moveCursor(state, onCharacter(text, offsetAt(text, originOf(state, jumps[depth])))),
          );
        }),
      (state) => count > old ? fail(state, atBottom) : state,
    );
  return buffer === state.buffer.id ? go(state) : movingOn(state, forceOf(bang, "discard"), go);
}
