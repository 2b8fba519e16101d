/** Finding where a motion or text object leads, which may have to wait. */
import type { State, Transition } from "../../engine/state.ts";
import { fail, later, whenLoaded } from "../../engine/tasks.ts";
import type {
  Input,
  Motion,
  MotionContext,
  Operator,
  Target,
  TextObject,
} from "../../engine/keys/entry.ts";
import { lastLine } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";

/** Runs the entry's `prepare`, and then `next` from where the cursor was before it. */
export function prepared<E extends Motion | TextObject>(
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
export function runMotion(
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
        (state) => runMotion(contextOf(state, context, operator, from), motion, next),
        motion.toEnd && !context.hasCount && !operator,
      );
    }
  }
  if (!target) return fail(state);
  return target.failed ? fail(moveCursor(state, target.offset, target.goal)) : next(state, target);
}
