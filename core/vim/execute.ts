import { updateBuffer } from "../buffer/buffer.ts";
import { atEachCursor } from "../cursors/each_cursor.ts";
import { stateField } from "../engine/field.ts";
import type { State, Transition } from "../engine/state.ts";
import { fail, later, whenLoaded } from "../engine/tasks.ts";
import { forgetLineEnd } from "../insert/leave.ts";
import type {
  Binding,
  Input,
  Motion,
  MotionContext,
  Operator,
  Region,
  Selected,
  Target,
  TextObject,
} from "../keys/entry.ts";
import { previousGrapheme } from "../text/grapheme.ts";
import { lastLine } from "../text/lines.ts";
import { unfoldCursor } from "../view/folds.ts";
import { moveCursor } from "../windows/window.ts";
import type { Command, Operation } from "./command.ts";
import { earlierChange, type Extent, lastChange } from "./last_change.ts";
import { recordJump } from "./marks.ts";
import { motionRegion } from "./region.ts";
import {
  endTakingIn,
  extentOf,
  lastSelected,
  leaveVisual,
  regionOfExtent,
  select,
  selectionRegion,
} from "./selection.ts";

type OperationCommand = Command & Operation;

/** The size of the last selection that an operator took, for `1v`. */
export const lastExtent = stateField<Extent | undefined>(undefined);

/** Runs a command, after asking for the pattern if its motion is a search. */
export function execute(state: State, command: Command): State {
  const source = command.kind === "operation" ? command.operand : command;
  const prompt = source.kind === "motion" ? source.motion.prompt : undefined;
  if (!prompt) return perform(state, command);
  const { input } = command;
  const accept = (state: State, argument: string): State =>
    perform(state, { ...command, input: { ...input, argument } });
  return prompt(state, input, accept);
}

/** Runs a command whose arguments are all known. `extent` stands in for the selection under `.`. */
export function perform(state: State, command: Command, extent?: Extent): State {
  if (state.window.extraCursors.length === 0) return performHere(state, command, extent);
  const once = command.kind === "binding" && !command.binding.repeatable &&
    !command.binding.eachCursor;
  const here: Transition = (state) => performHere(state, command, extent);
  return once ? here(state) : atEachCursor(state, here);
}

function performHere(state: State, command: Command, extent: Extent | undefined): State {
  switch (command.kind) {
    case "binding":
      return runBinding(state, command, command.binding);
    case "motion":
      return prepared(state, command.motion, command.input, undefined, moveBy);
    case "object":
      return prepared(state, command.object, command.input, undefined, selectObject);
    case "operation":
      return operate(state, command, extent);
  }
}

function runBinding(state: State, command: Command, binding: Binding): State {
  if (!binding.repeatable) return binding.run(state, command.input);
  const done = binding.run(remember(state, command, undefined), command.input);
  const refused = done.failure && done.buffer === state.buffer;
  return refused ? lastChange.set(done, lastChange.get(state)) : done;
}

function remember(state: State, command: Command, extent: Extent | undefined): State {
  const remembered = earlierChange.set(state, lastChange.get(state));
  return lastChange.set(remembered, { command, extent, inserted: [] });
}

/** Runs the entry's `prepare`, and then `next` from where the cursor was before it. */
function prepared<E extends Motion | TextObject>(
  state: State,
  entry: E,
  input: Input,
  operator: Operator | undefined,
  next: (context: MotionContext, entry: E) => State,
): State {
  const { cursor, buffer } = state.window;
  if (!entry.prepare) return next(contextOf(state, input, operator, cursor), entry);
  const proceed: Transition = (state) => {
    const stayed = state.buffer.id === buffer;
    if (!stayed && operator) return fail(state, "An operator cannot reach into another file");
    const from = stayed ? Math.min(cursor, state.buffer.text.length - 1) : state.window.cursor;
    // Going to another buffer has noted the jump already.
    return next(
      contextOf(state, input, operator, from),
      stayed ? entry : { ...entry, jump: false },
    );
  };
  return entry.prepare(later(state, proceed), input, operator);
}

function contextOf(
  state: State,
  { count, hasCount, register, argument }: Input,
  operator: Operator | undefined,
  from: number,
): MotionContext {
  const anchor = state.mode.kind === "visual" ? state.mode.anchor : undefined;
  const { text } = state.buffer;
  return { count, hasCount, register, argument, state, text, from, anchor, operator };
}

/** Goes on with the motion's target. One that runs into the end of a loading file is tried again. */
function aim(
  context: MotionContext,
  motion: Motion,
  next: (state: State, target: Target) => State,
): State {
  const { state, text, operator, from } = context;
  const found = motion.move(context);
  const target = typeof found === "number" ? { offset: found } : found;
  if (state.buffer.loading !== undefined) {
    const reach = text.lineAt(target?.offset ?? from);
    if (reach === lastLine(text) || (!target && context.hasCount)) {
      return whenLoaded(
        state,
        (state) => aim(contextOf(state, context, operator, from), motion, next),
      );
    }
  }
  if (!target) return fail(state);
  return target.failed ? fail(moveCursor(state, target.offset, target.goal)) : next(state, target);
}

function moveBy(context: MotionContext, motion: Motion): State {
  return aim(context, motion, (state, { offset, goal, span = motion.span }) => {
    if (motion.homing && state.mode.kind === "normal" && state.mode.suspended) {
      state = forgetLineEnd(state);
    }
    const noted = motion.jump ? recordJump(state, context.from, offset) : state;
    const takesIn = context.anchor !== undefined && span === "inclusive" && offset > context.anchor;
    const moved = moveCursor(noted, takesIn ? endTakingIn(state, offset) : offset, goal);
    // Vertical moves pass over closed folds; others open the one they land in (`:help 'foldopen'`).
    return motion.span === "linewise" && !motion.argument ? moved : unfoldCursor(moved);
  });
}

function selectObject(context: MotionContext, object: TextObject): State {
  const { text, from, anchor = from } = context;
  let { state } = context;
  const selected = object.select({ ...context, from: lastSelected(state, anchor, from) });
  if (typeof selected !== "object") return fail(moveCursor(state, selected ?? context.from));
  const { start, end, span, shape } = selected;
  if (object.jump && anchor === from) state = recordJump(state, from, end);
  if (selected.failed) return fail(select(state, shape ?? "char", start, end));
  const cursor = span === "exclusive" && end > start ? previousGrapheme(text, end) : end;
  if (span === "linewise") return select(state, shape ?? "line", start, cursor);
  return select(
    state,
    shape ?? "char",
    start,
    cursor < start ? cursor : endTakingIn(state, cursor),
  );
}

function operate(state: State, command: OperationCommand, extent: Extent | undefined): State {
  const { operator, operand, input } = command;
  switch (operand.kind) {
    case "selection":
      return operateOnSelection(state, command, extent);
    case "object":
      return prepared(
        state,
        operand.object,
        input,
        operator,
        (context, object) => operateOnObject(context, command, object),
      );
    case "motion":
      return prepared(
        state,
        operand.motion,
        input,
        operator,
        (context, motion) => operateOnMotion(context, command, motion),
      );
  }
}

function operateOnObject(
  context: MotionContext,
  command: OperationCommand,
  object: TextObject,
): State {
  const { from } = context;
  const selected = object.select(context);
  const landing = typeof selected === "object" ? selected.start : selected ?? from;
  const state = object.jump ? recordJump(context.state, from, landing) : context.state;
  if (typeof selected !== "object") return fail(moveCursor(state, landing));
  return operateOver(state, command, selected, from, false);
}

function operateOnMotion(context: MotionContext, command: OperationCommand, motion: Motion): State {
  const { from } = context;
  return aim(
    context,
    motion,
    (state, { offset, span = motion.span, exact, goal, start = from }) => {
      const noted = motion.jump ? recordJump(state, from, Math.min(from, offset)) : state;
      const selected = { start, end: offset, span, exact };
      return operateOver(noted, command, selected, from, motion.numbered === true, goal);
    },
  );
}

/** Applies the operator to what a motion or object has covered from the cursor at `origin`. */
function operateOver(
  state: State,
  command: OperationCommand,
  selected: Selected,
  origin: number,
  numbered: boolean,
  goal?: number,
): State {
  const { operator, forced } = command;
  if (forced === "block") {
    const selecting = select(state, "block", selected.start, selected.end, goal);
    const empty = selected.span === "exclusive" && selected.start === selected.end;
    if (!empty || !operator.role) return operateOnSelection(selecting, command, undefined, origin);
    // There is nothing to take, but `gv` and `1v` learn of the block all the same.
    state = lastExtent.set(leaveVisual(selecting), { shape: "block", lines: 1, columns: 1 });
  }
  const region = motionRegion(state.buffer, selected, operator, forced);
  return applyOperator(state, command, { ...region, origin, numbered }, undefined);
}

function operateOnSelection(
  state: State,
  command: OperationCommand,
  repeated: Extent | undefined,
  origin: number = state.window.cursor,
): State {
  if (repeated) return applyOperator(state, command, regionOfExtent(state, repeated), repeated);
  const region = selectionRegion(state, command.operator);
  if (!region) return fail(state);
  const extent = extentOf(state, region);
  return applyOperator(
    lastExtent.set(leaveVisual(state), extent),
    command,
    { ...region, origin },
    extent,
  );
}

function applyOperator(
  state: State,
  command: OperationCommand,
  region: Region,
  extent: Extent | undefined,
): State {
  const { operator, input: { count, hasCount, register }, argument } = command;
  const input = command.operand.kind === "selection"
    ? { count, hasCount, register, argument }
    : { count: 1, hasCount: false, register, argument };
  const ready = moveCursor(state, region.start);
  const remembered = operator.unrepeatable ? ready : remember(ready, command, extent);
  const applied = operator.apply(remembered, region, input);
  return region.lastLine > region.firstLine ? keepLineUndo(applied, state) : applied;
}

/** `U` knows nothing of an operator on several lines, even if only one of them changed. */
function keepLineUndo(state: State, { buffer: { id, text, lineUndo } }: State): State {
  const { buffer } = state;
  const sameLines = buffer.id === id && buffer.text.lineCount === text.lineCount;
  return sameLines && buffer.lineUndo !== lineUndo ? updateBuffer(state, { lineUndo }) : state;
}
