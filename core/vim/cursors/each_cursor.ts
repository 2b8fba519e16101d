import { changesSince } from "../../engine/buffer/change_log.ts";
import type { ChangeSet } from "../../base/change/change_set.ts";
import { type Stack, stackItems } from "../../base/collections/stack.ts";
import { stateField } from "../../engine/field.ts";
import type { Mode, State, Transition } from "../../engine/state.ts";
import { fail, type Failure, pushTask, type Task } from "../../engine/tasks.ts";
import { readRegister, type Register, registers } from "../memory/registers.ts";
import { allCursors, anchorOf, type Cursor, placeCursors, withAnchor } from "./cursors.ts";

/** What each cursor last yanked or deleted. It holds while the main one's is the unnamed register. */
const ownRegisters = stateField<
  { readonly main: Register | undefined; readonly each: readonly (Register | undefined)[] }
>({ main: undefined, each: [] });

/** A cursor that has had its turn. Its ends count from the end of the text, which is then final. */
interface Done extends Cursor {
  readonly register: Register | undefined;
}

interface Round {
  readonly step: Transition;
  readonly before: State;
  readonly cursors: readonly Cursor[];
  /** The cursor whose turn it is. Turns go from the last to the first. */
  readonly index: number;
  readonly done: Stack<Done>;
  /** The text before this offset is as it was. */
  readonly untouched: number;
  /** The state after the main cursor's step, or else after any that succeeded. */
  readonly outcome: State | undefined;
}

/**
 * Runs `step` once for each cursor, as if that were the only one. It may wait. A cursor at which it
 * fails stays put, and one whose text another cursor's edit has reached merges into that one.
 */
export function atEachCursor(state: State, step: Transition): State {
  if (state.window.extraCursors.length === 0) return step(state);
  const cursors = allCursors(state);
  const index = cursors.length - 1;
  const round = { step, before: state, cursors, index, done: undefined, untouched: Infinity };
  return takeTurns(state, { ...round, outcome: undefined });
}

function takeTurns(state: State, round: Round): State {
  while (round.index >= 0 && !state.failure?.interrupted) {
    if (isSwallowed(round)) {
      round = { ...round, index: round.index - 1 };
      continue;
    }
    const turn = round;
    const { version } = state.buffer;
    const resume = (state: State, failure: Failure | undefined): State =>
      takeTurns(state, afterTurn(state, turn, version, failure !== undefined));
    const task: Task = { kind: "finally", catches: "shown", run: resume };
    const stepped = round.step(pushTask(beforeTurn(state, round), task));
    if (stepped.tasks?.top !== task) return stepped;
    // The step did not wait, so the next turn need not go round the task loop.
    state = { ...stepped, tasks: stepped.tasks.below, failure: undefined };
    round = afterTurn(state, turn, version, stepped.failure !== undefined);
  }
  return finish(state, round);
}

function isSwallowed({ before, cursors, index, untouched }: Round): boolean {
  const { offset, anchor } = cursors[index];
  if (before.mode.kind === "insert") return offset > untouched;
  return (before.mode.kind === "visual" ? Math.max(offset, anchor) : offset) >= untouched;
}

function beforeTurn(state: State, { before, cursors, index }: Round): State {
  const { offset, anchor, goal } = cursors[index];
  const { named, unnamed } = registers.get(before);
  const own = ownRegisters.get(before);
  const hasOwn = own.each.length === cursors.length && own.main === named[unnamed];
  const mine = hasOwn
    ? { named: { ...named, [unnamed]: own.each[index] }, unnamed }
    : registers.get(before);
  const window = { ...state.window, cursor: offset, goal, extraCursors: [] };
  return registers.set({ ...state, window, mode: withAnchor(before.mode, anchor) }, mine);
}

function afterTurn(state: State, round: Round, version: number, failed: boolean): Round {
  const { cursor, goal } = state.window;
  const { length } = state.buffer.text;
  const { main } = round.cursors[round.index];
  const change = changesSince(state.buffer, version);
  const changed = change !== undefined && !change.isEmpty;
  const [offset, anchor] = [cursor - length, anchorOf(state.mode, cursor) - length];
  const top = { offset, anchor, goal, main, register: readRegister(state, '"') };
  return {
    ...round,
    index: round.index - 1,
    done: { top, below: changed ? mapDone(round.done, change) : round.done },
    untouched: changed ? Math.min(round.untouched, change.from(0)) : round.untouched,
    outcome: !failed && (main || !round.outcome) ? state : round.outcome,
  };
}

/** Maps the few finished cursors that an edit has reached. Those after it need nothing. */
function mapDone(done: Stack<Done>, change: ChangeSet): Stack<Done> {
  const reach = change.to(change.size - 1) - change.oldLength;
  const map = (offset: number): number =>
    change.map(offset + change.oldLength, 1) - change.newLength;
  const reached: Done[] = [];
  for (; done && Math.min(done.top.offset, done.top.anchor) < reach; done = done.below) {
    reached.push({ ...done.top, offset: map(done.top.offset), anchor: map(done.top.anchor) });
  }
  return reached.reduceRight<Stack<Done>>((below, top) => ({ top, below }), done);
}

function finish(state: State, { before, done, outcome }: Round): State {
  const { length } = state.buffer.text;
  const place = (offset: number): number => Math.max(0, Math.min(offset + length, length - 1));
  const cursors = stackItems(done).reverse()
    .map((cursor) => ({ ...cursor, offset: place(cursor.offset), anchor: place(cursor.anchor) }));
  const reached = (outcome ?? before).mode;
  // What a block's insertion does on leaving fits only the cursor that began it.
  const mode: Mode = reached.kind === "insert" ? { ...reached, onLeave: undefined } : reached;
  const placed = placeCursors({ ...state, mode }, cursors);
  if (!outcome) return fail(registers.set(placed, registers.get(before)));
  const own = { main: readRegister(outcome, '"'), each: cursors.map(({ register }) => register) };
  const unchanged = own.main === readRegister(before, '"');
  const stored = registers.set(placed, registers.get(outcome));
  return unchanged ? stored : ownRegisters.set(stored, own);
}
