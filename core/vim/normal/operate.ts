/** Joins any operator to any motion, text object or selection. */
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type {
  Motion,
  MotionContext,
  Region,
  Selected,
  TextObject,
} from "../../engine/keys/entry.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { prepared, runMotion } from "./run_motion.ts";
import type { Command, Operation } from "../memory/command.ts";
import { type Extent, rememberChange } from "../memory/last_change.ts";
import { recordJump } from "../memory/marks.ts";
import { motionRegion } from "../regions/region.ts";
import {
  extentOf,
  isExclusive,
  leaveVisual,
  regionOfExtent,
  select,
  selectionRegion,
} from "../regions/selection.ts";
import { operateVirtually, type Place } from "./virtual_operation.ts";
import { cellsOfPlace, goalOfAnchor, setAnchorGoal } from "../regions/virtual.ts";
import { isVirtual } from "../../layout/goal.ts";

type OperationCommand = Command & Operation;

/** The size of the last selection that an operator took, for `1v`. */
export const lastExtent = stateField<Extent | undefined>(undefined);

export function operate(
  state: State,
  command: OperationCommand,
  extent: Extent | undefined,
): State {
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
  if (typeof selected !== "object") {
    return fail(landing === from ? state : moveCursor(state, landing));
  }
  return operateOver(state, command, selected, from, false);
}

function operateOnMotion(context: MotionContext, command: OperationCommand, motion: Motion): State {
  const { from } = context;
  return runMotion(
    context,
    motion,
    (state, { offset, span = motion.span, exact, goal, shape, start = from }) => {
      const noted = motion.jump ? recordJump(state, from, Math.min(from, offset)) : state;
      const selected = { start, end: offset, span, exact };
      const forced = shape === undefined ? command.forced : shape === "block" ? shape : undefined;
      return operateOver(
        noted,
        { ...command, forced },
        selected,
        from,
        motion.numbered === true,
        goal,
      );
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
    const aimed = setAnchorGoal(state, selected.start, state.window.goal);
    const selecting = select(aimed, "block", selected.start, selected.end, goal);
    const empty = selected.span === "exclusive" && selected.start === selected.end;
    if (!empty || !operator.role) return operateOnSelection(selecting, command, undefined, origin);
    // There is nothing to take, but `gv` and `1v` learn of the block all the same.
    state = lastExtent.set(leaveVisual(selecting), { shape: "block", lines: 1, columns: 1 });
  }
  const region = motionRegion(state, selected, operator, forced);
  const apply = (state: State, region: Region): State =>
    applyOperator(state, command, region, undefined);
  const start = {
    cursor: selected.start,
    goal: selected.start === origin ? state.window.goal : undefined,
  };
  const ends = [start, { cursor: selected.end, goal }];
  const whole = { ...region, origin, numbered };
  return operateVirtually(state, operator, whole, ends, region.inclusive, apply) ??
    applyOperator(state, command, whole, undefined, virtualStart(state, whole, ends));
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
  const apply = (state: State, region: Region): State =>
    applyOperator(state, command, region, extent);
  const { mode, window } = state;
  const ends = mode.kind === "visual"
    ? [{ cursor: mode.anchor, goal: goalOfAnchor(state, mode) }, window]
    : [];
  const left = lastExtent.set(leaveVisual(state), extent);
  return operateVirtually(left, command.operator, region, ends, !isExclusive(state), apply) ??
    applyOperator(
      left,
      command,
      { ...region, origin },
      extent,
      isVirtual(left) ? virtualStart(state, region, ends) : undefined,
    );
}

function applyOperator(
  state: State,
  command: OperationCommand,
  region: Region,
  extent: Extent | undefined,
  goal?: number,
): State {
  const { operator, input: { count, hasCount, register }, argument } = command;
  const input = command.operand.kind === "selection"
    ? { count, hasCount, register, argument }
    : { count: 1, hasCount: false, register, argument };
  const ready = moveCursor(state, region.start, goal);
  const remembered = operator.unrepeatable ? ready : rememberChange(ready, command, extent);
  const done = operator.apply(remembered, region, input);
  const stays = goal !== undefined && !operator.role && done.window.cursor === region.start;
  const applied = stays ? moveCursor(done, region.start, goal) : done;
  return region.lastLine > region.firstLine ? keepLineUndo(applied, state) : applied;
}

/** With 'virtualedit', the column in which the region starts, as that may be in no character. */
function virtualStart(state: State, region: Region, ends: readonly Place[]): number | undefined {
  if (!isVirtual(state)) return undefined;
  if (region.shape === "block") return region.left;
  const columns = ends.filter(({ cursor }) => cursor === region.start)
    .map(({ cursor, goal }) => cellsOfPlace(state, cursor, goal).left);
  return columns.length > 0 ? Math.min(...columns) : undefined;
}

/** `U` knows nothing of an operator on several lines, even if only one of them changed. */
function keepLineUndo(state: State, { buffer: { id, text, lineUndo } }: State): State {
  const { buffer } = state;
  const sameLines = buffer.id === id && buffer.text.lineCount === text.lineCount;
  return sameLines && buffer.lineUndo !== lineUndo ? updateBuffer(state, { lineUndo }) : state;
}
