/** Runs instructions until the script ends, has to wait, or has used up its slice. */
import { messageOf, UserError } from "../../../base/user_error.ts";
import { type Data, toValue } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import { returned } from "../../../engine/function.ts";
import { errorSource } from "../../../engine/message.ts";
import type { State, Transition } from "../../../engine/state.ts";
import { type Failure, pause, pushTask } from "../../../engine/tasks.ts";
import { announceChanges } from "../../../engine/watch.ts";
import type { Frame } from "./frame.ts";
import { keep, restoreKept } from "./kept.ts";
import { placeOf } from "./location.ts";
import { ACTS } from "./needs.ts";
import { type Access, openHeap, type Runtime, runtimeOf } from "./runtime.ts";
import { type Outcome, PENDING, Step, unchanged } from "./step.ts";
import { errorsThrow, goesOn, raise, recover, tolerate, unwind } from "./unwind.ts";

/** Instructions between two pauses: a few milliseconds. */
export const SLICE = 100_000;
/** What a step of the editor's counts for. */
const COST_OF_WAITING = 200, COST_OF_STARTING = 20;
const MAX_NESTING = 200;
/** A script that has grown by the second number of bytes is stopped beyond the first. */
const MOST_MEMORY = 2 ** 30, LEAST_GROWTH = 2 ** 27;

export class Machine implements Access {
  state: State;
  readonly runtime: Runtime;
  frame: Frame;
  /** The slice has this many instructions left. */
  fuel: number;
  isRunning = true;
  /** For a caller that puts off its edits until the script could notice, as `:s` does. */
  catchUp: ((state: State, level: number) => State) | undefined = undefined;

  constructor(state: State, frame: Frame) {
    this.state = openHeap(state);
    this.runtime = runtimeOf(this.state)!.touch();
    this.runtime.frame = this.frame = frame.touch();
    this.fuel = SLICE - this.runtime.spent - COST_OF_STARTING;
  }

  /** Does `first`, then runs on. */
  run(first?: () => void): State {
    while (this.isRunning) {
      try {
        first?.();
        this.#work();
      } catch (error) {
        first = () => raise(this, asUserError(error));
        this.adopt(this.state);
      }
    }
    this.runtime.spent = SLICE - this.fuel;
    return this.state;
  }

  #work(): void {
    while (this.isRunning) {
      const { frame } = this, { code, pc, failedIn } = frame;
      if (failedIn && failedIn !== code.sites[pc]) recover(this, failedIn);
      else if (this.fuel-- > 0) code.ops[frame.pc++](frame, this);
      else this.#pause();
    }
  }

  /** Goes on with a state that the editor has made, which may have used the heap meanwhile. */
  adopt(state: State): void {
    this.state = openHeap(state);
    this.runtime.touch();
    this.enter(this.frame);
  }

  enter(frame: Frame): typeof PENDING {
    if (frame.nesting > MAX_NESTING) {
      throw new UserError(`Commands are nested more than ${MAX_NESTING} deep`, 169);
    }
    this.runtime.frame = this.frame = frame.touch();
    return PENDING;
  }

  /** Works an outcome off until the frame has its result, or is not the one to run. */
  receive(outcome: Outcome): void {
    while (outcome !== PENDING) {
      const { frame } = this, { waiting } = frame;
      if (outcome instanceof Step) {
        if (outcome.next !== unchanged) frame.waiting = { top: outcome.next, below: waiting };
        outcome = outcome.start(this);
      } else if (waiting) {
        frame.waiting = waiting.below;
        outcome = waiting.top(toValue(outcome as Data), this.state);
      } else return void (frame.slots[frame.target] = toValue(outcome as Data));
    }
  }

  /** Ends the frame in the ordinary way. */
  leave(value: Value): void {
    const { frame } = this, { entry, failedIn } = frame;
    if (failedIn) return recover(this, failedIn);
    if (frame.kind === "function" && frame.call!.deferred) {
      return unwind(this, { kind: "return", value });
    }
    this.pop();
    if (entry) this.state = entry.done(this.state, value);
    else this.receive(value);
  }

  /** Drops the frame. Past an entry, the machine stops. */
  pop(): void {
    const { frame, runtime } = this;
    if (frame.kept && frame.kind === "function") this.state = restoreKept(this.state, frame);
    if (!frame.entry) return void this.enter(frame.parent!);
    this.isRunning = false;
    runtime.frame = frame.entry.outer;
    if (!runtime.frame) runtime.leastMemory = Infinity;
  }

  /** See `tolerate`. */
  tolerate(error: unknown): void {
    tolerate(this, error);
  }

  /** Says what the script is about to do. */
  need(level: number): void {
    if (this.catchUp) this.state = this.catchUp(this.state, level);
  }

  /** For a change to the editor that neither waits nor fails. */
  change(transition: Transition): void {
    this.need(ACTS);
    this.fuel -= COST_OF_WAITING;
    this.adopt(transition(this.state));
  }

  /**
   * Lets the editor do `body` and all that it schedules. The result is what it gives to `returning`, or
   * `onError` after an error that the script may outlive.
   */
  wait(body: Transition, onError?: Data): Outcome {
    this.need(ACTS);
    this.fuel -= COST_OF_WAITING;
    keep(this.state, this.frame);
    const { tasks } = this.state, { ready, restore } = suspension(this, true, onError);
    const after = announceChanges(body(ready));
    if (after.tasks !== ready.tasks || after.failure) {
      this.adopt(after);
      this.isRunning = false;
      return PENDING;
    }
    this.adopt(restore({ ...after, tasks }));
    return returned.get(after);
  }

  #pause(): void {
    const { runtime } = this, used = this.state.world.system.memoryInUse();
    runtime.leastMemory = Math.min(runtime.leastMemory, used);
    if (used > MOST_MEMORY && used > runtime.leastMemory + LEAST_GROWTH) {
      this.fuel = SLICE;
      return raise(this, new UserError("Out of memory: the script was stopped", 342), true);
    }
    this.need(ACTS);
    this.state = pause(suspension(this, false).ready, (state) => state);
    [this.fuel, this.isRunning] = [SLICE, false];
  }
}

function asUserError(error: unknown): UserError {
  if (error instanceof UserError) return error;
  if (error instanceof RangeError) return new UserError("Too large, or nested too deep", 342);
  return new UserError(`Internal error: ${messageOf(error)}`);
}

/** The state with a task on top that takes the frame up again, and the way to undo its other changes. */
function suspension(
  machine: Machine,
  hasResult: boolean,
  onError?: Data,
): { readonly ready: State; readonly restore: Transition } {
  const { frame, state } = machine;
  const [result, source] = [returned.get(state), errorSource.get(state)];
  const restore: Transition = (state) => errorSource.set(returned.set(state, result), source);
  const throws = errorsThrow(machine);
  const run = (state: State, failure: Failure | undefined): State => {
    const machine = new Machine(restore(state), frame), { exit } = frame;
    return machine.run(() => {
      if (failure?.interrupted) return unwind(machine, { kind: "interrupt" });
      if (exit) {
        frame.exit = undefined;
        return unwind(machine, exit);
      }
      if (failure?.error) {
        if (throws) return raise(machine, failure.error);
        return onError !== undefined && goesOn(machine)
          ? machine.receive(onError)
          : recover(machine);
      }
      if (hasResult) machine.receive(returned.get(state));
    });
  };
  const placed = errorSource.set(returned.set(state, undefined), placeOf(state, frame));
  const catches = throws ? "unshown" : "shown";
  return { ready: pushTask(placed, { kind: "finally", run, catches }), restore };
}
