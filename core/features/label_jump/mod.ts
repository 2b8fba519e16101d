/** `gz`: type a character, and then the label that appears on the place you mean. */
import { bufferOf } from "../../engine/buffer/buffer_list.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { Feature, VisibleText } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import {
  additions,
  type Motion,
  type MotionContext,
  type Target,
} from "../../engine/keys/entry.ts";
import { isPrintable, type Key } from "../../engine/keys/key.ts";
import { clearMessage, remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { ensure, fail, later, readKey } from "../../engine/tasks.ts";
import { visibleWindows, type Window } from "../../engine/window/window.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { Layout } from "../../layout/layout.ts";
import { revealCursor } from "../../layout/reveal.ts";
import { screenRows } from "../../layout/rows.ts";
import { focusWindow } from "../../layout/windows/focus.ts";

/** The easiest to reach first. */
const LABELS = "fjdkslaghrueiwotnvmcxbqpzy";
/** The text is searched in pieces of this size, since a fold may hide much of it. */
const PIECE = 1 << 16;

interface Spot {
  readonly window: number;
  readonly at: number;
}

/** The spots that each label stands for. Where they are several, it leads to a new round. */
const labelled = stateField<readonly (readonly Spot[])[]>([]);

/** A small letter also finds its capital. */
function offsetsOf(text: Rope, from: number, to: number, character: string): number[] {
  const piece = text.sliceString(from, Math.min(text.length, to + character.length - 1));
  const forms = [character, character.toUpperCase()].filter((form) =>
    form.length === character.length
  );
  const found: number[] = [];
  for (let index = 0; index < to - from; index++) {
    if (forms.some((form) => piece.startsWith(form, index))) found.push(from + index);
  }
  return found;
}

/** The nearest first. */
function spotsIn(state: State, window: Window, character: string): Spot[] {
  const buffer = bufferOf(state, window);
  if (state.registry.all("surface").some((surface) => surface(state, window, buffer))) return [];
  const distance = (at: number): number => Math.abs(at - window.cursor);
  return screenRows(new Layout(state, window)).filter(({ kind }) => kind === "text")
    .flatMap(({ from, to }) => offsetsOf(buffer.text, from, to, character))
    .filter((at) => window !== state.window || at !== window.cursor)
    .sort((a, b) => distance(a) - distance(b))
    .map((at) => ({ window: window.id, at }));
}

/** As many spots as possible get a label of their own; the furthest share theirs. */
function grouped(spots: readonly Spot[]): Spot[][] {
  const size = Math.max(LABELS.length, Math.ceil(spots.length / LABELS.length));
  const shared = Math.max(0, Math.ceil((spots.length - LABELS.length) / (size - 1)));
  const singles = LABELS.length - shared;
  const groupOf = (index: number): number =>
    index < singles ? index : singles + Math.floor((index - singles) / size);
  return [...Map.groupBy(spots, (_, index) => groupOf(index)).values()];
}

type Chosen = (state: State, spot: Spot) => State;

function choose(state: State, spots: readonly Spot[], chosen: Chosen): State {
  const groups = grouped(spots);
  const onLabel = (state: State, key: Key): State => {
    const group = key.length === 1 ? groups[LABELS.indexOf(key)] : undefined;
    if (!group) return fail(state);
    return group.length === 1 ? chosen(state, group[0]) : choose(state, group, chosen);
  };
  return readKey(labelled.set(state, groups), onLabel);
}

/** The argument that `.` and other cursors reuse: which occurrence from the cursor, as "-2 x". */
function argumentFor(
  { buffer: { text }, window: { cursor } }: State,
  at: number,
  character: string,
): string {
  if (at === cursor) return `0 ${character}`;
  const [from, to] = at > cursor ? [cursor + 1, at + 1] : [at, cursor];
  let count = 0;
  for (let start = from; start < to; start += PIECE) {
    count += offsetsOf(text, start, Math.min(to, start + PIECE), character).length;
  }
  return `${Math.sign(at - cursor) * count} ${character}`;
}

/** As `f` does forwards, and `F` backwards. */
function move({ text, from, argument }: MotionContext): Target | undefined {
  const [count, character] = [parseInt(argument), argument.slice(argument.indexOf(" ") + 1)];
  if (count === 0) return { offset: from };
  const step = Math.sign(count) * PIECE;
  let left = Math.abs(count);
  for (
    let start = count > 0 ? from + 1 : from - PIECE;
    start < text.length && start > -PIECE;
    start += step
  ) {
    const found = offsetsOf(
      text,
      Math.max(0, start),
      Math.min(text.length, start + PIECE),
      character,
    );
    const offset = found.at(count > 0 ? left - 1 : -left);
    if (offset !== undefined) return { offset, span: count > 0 ? "inclusive" : "exclusive" };
    left -= found.length;
  }
  return undefined;
}

const prompt: Motion["prompt"] = (state, _, accept, operator) => {
  const onCharacter = (state: State, character: Key): State => {
    state = revealCursor(clearMessage(state));
    if (!isPrintable(character)) return fail(state);
    const mayLeave = !operator && state.mode.kind === "normal";
    const others = mayLeave ? visibleWindows(state).filter((other) => other !== state.window) : [];
    const spots = [state.window, ...others.filter(({ rect }) => rect.height > 1)]
      .flatMap((window) => spotsIn(state, window, character));
    if (spots.length === 0) return fail(state, `No other ${character} shows`);
    return choose(state, spots, (state, { window, at }) =>
      later(
        window === state.window.id ? state : focusWindow(state, window),
        (state) => accept(state, argumentFor(state, at, character)),
      ));
  };
  return ensure(
    state,
    (state) => readKey(remark(state, "Jump to which character?"), onCharacter),
    (state) => labelled.set(state, []),
  );
};

function showLabels(state: State, { window, from, to }: VisibleText): Decoration[] {
  return labelled.get(state).flatMap((group, index) =>
    group.filter((spot) => spot.window === window.id && spot.at >= from && spot.at < to)
      .map(({ at }): Decoration => ({ kind: "cover", at, text: LABELS[index], role: "ui.label" }))
  );
}

export const labelJump: Feature = {
  id: "labelJump",
  dependsOn: [labelled],
  motions: {
    gz: {
      help: "Jump by labels to a character anywhere on the screen",
      when: additions,
      span: "inclusive",
      jump: true,
      prompt,
      move,
    },
  },
  decorate: showLabels,
};
