import { atEachCursor } from "../cursors/each_cursor.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { forgetLineEnd } from "../insert/leave.ts";
import type {
  Binding,
  Motion,
  MotionContext,
  Operator,
  TextObject,
} from "../../engine/keys/entry.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { unfoldCursor } from "../../layout/folds.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { prepared, runMotion } from "./run_motion.ts";
import type { Command } from "../memory/command.ts";
import { type Extent, lastChange, rememberChange } from "../memory/last_change.ts";
import { recordJump } from "../memory/marks.ts";
import { operate } from "./operate.ts";
import { endTakingIn, lastSelected, select } from "../regions/selection.ts";
import { noteGiven } from "../memory/given.ts";

/** Runs a command, after asking for the pattern if its motion is a search. */
export function execute(state: State, command: Command): State {
  state = noteGiven(state, command.input, operatorOf(command), true);
  const source = command.kind === "operation" ? command.operand : command;
  const prompt = source.kind === "motion" ? source.motion.prompt : undefined;
  if (!prompt) return spellOut(state, command);
  const accept = (state: State, argument: string): State =>
    spellOut(state, withArgument(command, argument));
  return prompt(state, command.input, accept, operatorOf(command));
}

function withArgument(command: Command, argument: string): Command {
  return { ...command, input: { ...command.input, argument } };
}

function spellOut(state: State, command: Command): State {
  if (command.kind === "operation" && command.operator.spellOut) {
    const accept = (state: State, argument: string): State =>
      perform(state, { ...command, argument });
    return command.operator.spellOut(state, command.argument, accept);
  }
  if (command.kind === "binding" && command.binding.spellOut) {
    const accept = (state: State, argument: string): State =>
      perform(state, withArgument(command, argument));
    return command.binding.spellOut(state, command.input.argument, accept);
  }
  return perform(state, command);
}

/** Runs a command whose arguments are all known. `extent` stands in for the selection under `.`. */
export function perform(state: State, command: Command, extent?: Extent): State {
  state = noteGiven(state, command.input, operatorOf(command), false);
  if (state.window.extraCursors.length === 0) return performHere(state, command, extent);
  const once = command.kind === "binding"
    ? !command.binding.repeatable && !command.binding.eachCursor
    : operatorOf(command)?.once;
  const here: Transition = (state) => performHere(state, command, extent);
  return once ? here(state) : atEachCursor(state, here);
}

function operatorOf(command: Command): Operator | undefined {
  return command.kind === "operation" ? command.operator : undefined;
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
  const done = binding.run(rememberChange(state, command, undefined), command.input);
  const refused = done.failure && done.buffer === state.buffer;
  return refused ? lastChange.set(done, lastChange.get(state)) : done;
}

function moveBy(context: MotionContext, motion: Motion): State {
  return runMotion(context, motion, (state, { offset, goal, span = motion.span }) => {
    if (motion.toLineStart && state.mode.kind === "normal" && state.mode.suspended) {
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
  const selected = object.select({ ...context, from: lastSelected(context.state, anchor, from) });
  const landing = typeof selected === "object" ? selected.end : selected ?? from;
  const jumps = object.jump && anchor === from;
  const state = jumps ? recordJump(context.state, from, landing) : context.state;
  if (typeof selected !== "object") return fail(moveCursor(state, landing));
  const { start, end, span, shape } = selected;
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
