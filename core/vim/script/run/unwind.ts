/** What happens after an error, an exception, or another early exit (`:help except-compat`). */
import { numbered, UserError } from "../../../base/user_error.ts";
import { showError, silence } from "../../../engine/message.ts";
import type { State } from "../../../engine/state.ts";
import { parseHead } from "../../ex/parse.ts";
import {
  type Exception,
  type Exit,
  type Frame,
  type Guard,
  innermost,
  type Site,
} from "./frame.ts";
import { placeOf, throwpointOf } from "./location.ts";
import type { Machine } from "./machine.ts";
import { codeOf } from "./step.ts";
import { invoke } from "./calls.ts";

function isSilenced(state: State): boolean {
  return silence.get(state) === "errors too";
}

/** Whether an error now becomes an exception. */
export function errorsThrow({ frame, state }: Machine): boolean {
  return (frame.isGuarded || frame.guards !== undefined) && !isSilenced(state);
}

export function exceptionOf({ frame, state }: Machine, value: string, error: UserError): Exception {
  return { value, error, throwpoint: throwpointOf(frame), place: placeOf(state, frame) };
}

/** The exception of the innermost `:catch` that is running. */
export function caughtException(frame: Frame | undefined): Exception | undefined {
  return innermost(frame, ({ guards }) => {
    for (; guards; guards = guards.below) {
      const { part, exit } = guards.top;
      if (part === "catch" && exit?.kind === "throw") return exit.exception;
    }
  });
}

/** The name of the command in an exception's value, without its modifiers. */
function commandAt({ registry }: State, { command, text }: Site): string {
  try {
    while (text !== undefined) {
      const { command, rest } = parseHead(registry, text);
      if (command?.argument !== "command") {
        return /^[A-Z]/.test(command?.name ?? "A") ? "" : command!.name;
      }
      text = rest.replace(/^!/, "");
    }
    return command;
  } catch {
    return "";
  }
}

/** For a question that the user has given up. Unlike Ctrl-C in a running script, it can be caught. */
export const INTERRUPTED = new UserError("Interrupted");

/** An error in the running statement. With `isSevere`, not even a function without `abort` goes on. */
export function raise(
  machine: Machine,
  error: UserError,
  isSevere: boolean = error === INTERRUPTED,
): void {
  if (!isSevere && !errorsThrow(machine)) {
    machine.state = showError(machine.state, error, placeOf(machine.state, machine.frame));
    return recover(machine);
  }
  const command = commandAt(machine.state, machine.frame.site);
  const value = error === INTERRUPTED
    ? "Vim:Interrupt"
    : `Vim${command && `(${command})`}:${numbered(error)}`;
  unwind(machine, { kind: "throw", exception: exceptionOf(machine, value, error) });
}

/**
 * For an error in a built-in function. Under `:silent!`, or in a function without `abort`, it is shown
 * and the expression goes on. Otherwise it is thrown again.
 */
export function tolerate(machine: Machine, error: unknown): void {
  if (
    !(error instanceof UserError) || error === INTERRUPTED || errorsThrow(machine) ||
    !goesOn(machine)
  ) throw error;
  machine.state = showError(machine.state, error, placeOf(machine.state, machine.frame));
  endTypeahead(machine);
}

/** As in Vim, any error ends the running macro and mapping. */
function endTypeahead(machine: Machine): void {
  const { state } = machine;
  if (state.typeahead && !isSilenced(state)) machine.state = { ...state, typeahead: undefined };
}

export function goesOn({ frame, state }: Machine): boolean {
  return frame.kind !== "entry" && frame.kind !== "expression" &&
    (frame.goesOn || isSilenced(state));
}

/** Goes on after an error that has been shown: with the next statement, or in a frame further out. */
export function recover(machine: Machine, site: Site = machine.frame.site): void {
  const { frame } = machine;
  [frame.waiting, frame.failedIn] = [undefined, undefined];
  endTypeahead(machine);
  if (goesOn(machine)) frame.pc = site.after.pc;
  else unwind(machine, { kind: "abort" });
}

export function beginTry(machine: Machine, labels: Pick<Guard, "catches" | "cleanUp">): void {
  const { frame, state } = machine, wasSilent = isSilenced(state);
  if (wasSilent) machine.state = silence.set(state, "messages");
  const depth = (frame.guards?.top.depth ?? 0) + 1;
  frame.guards = { top: { ...labels, depth, wasSilent, part: "try" }, below: frame.guards };
}

export function markPart(frame: Frame, part: Guard["part"], exit: Exit | undefined): void {
  const { top, below } = frame.guards!;
  frame.guards = { top: { ...top, part, exit }, below };
}

export function enterPart(frame: Frame, part: "catch" | "finally", exit: Exit | undefined): void {
  const { top } = frame.guards!;
  markPart(frame, part, exit);
  frame.pc = (part === "catch" ? top.catches : top.cleanUp).pc;
}

/** Gives the exit that the block has held up. */
export function endTry(machine: Machine): Exit | undefined {
  const { top, below } = machine.frame.guards!;
  if (top.wasSilent) machine.state = silence.set(machine.state, "errors too");
  machine.frame.guards = below;
  return top.exit;
}

/** Makes a function's deferred calls, the last first, and then goes on with `exit`. */
function deferring(exit: Exit): Frame["code"] {
  return codeOf([(frame, machine) => {
    const call = frame.call!.touch(), { deferred } = call;
    if (!deferred) return unwind(machine, exit);
    [call.deferred, frame.target] = [deferred.below, 0];
    machine.receive(invoke(machine, deferred.top, []));
  }, (frame) => void (frame.pc = 0)], 0);
}

/** Leaves blocks and frames until one takes the exit. */
export function unwind(machine: Machine, exit: Exit): void {
  for (;;) {
    const { frame } = machine, guard = frame.guards?.top;
    [frame.waiting, frame.failedIn] = [undefined, undefined];
    if (exit.kind === "jump" && (guard?.depth ?? 0) <= exit.depth) {
      return void (frame.pc = exit.to.pc);
    }
    if (guard?.part === "try" && exit.kind === "throw") return enterPart(frame, "catch", exit);
    if (guard && guard.part !== "finally") return enterPart(frame, "finally", exit);
    if (guard) {
      const held = endTry(machine);
      if (held?.kind === "interrupt") exit = held;
      continue;
    }
    if (frame.kind === "function" && frame.call!.deferred) {
      [frame.code, frame.pc] = [deferring(exit), 0];
      return;
    }
    machine.pop();
    if (frame.entry) return leaveEntry(machine, frame, exit);
    if (exit.kind === "return" && frame.kind === "function") return machine.receive(exit.value);
    if (exit.kind === "finish" && frame.kind === "script") return machine.receive(0);
    if (exit.kind === "abort") return leaveFailed(machine, frame);
  }
}

/** `left` has ended with an error, and its parent is current. */
function leaveFailed(machine: Machine, left: Frame): void {
  const { frame } = machine;
  if (left.kind === "line") return machine.receive(0);
  if (left.kind === "expression" && !frame.waiting && goesOn(machine)) return machine.receive(0);
  if (left.kind !== "function" || frame.waiting) return recover(machine);
  if (!goesOn(machine)) frame.failedIn = frame.site;
  machine.receive(-1);
}

/** Stands for an error that the user has seen already, or that a script further out will take. */
const PASSED_ON = new UserError("The script failed");

function leaveEntry(machine: Machine, { entry, parent }: Frame, exit: Exit): void {
  const { state } = machine;
  // The engine itself carries Ctrl-C on.
  if (exit.kind === "interrupt") return;
  const outer = entry!.catches ? undefined : parent;
  if (outer && exit.kind !== "abort") outer.touch().exit = exit;
  const exception = !outer && exit.kind === "throw" ? exit.exception : undefined;
  machine.state = entry!.failed(state, exception);
}

/** The usual end of a script that has failed: the command that started it fails too. */
export function failWith(state: State, exception: Exception | undefined): State {
  const told = exception ? showError(state, exception.error, exception.place) : state;
  return { ...told, failure: { interrupted: false, error: exception?.error ?? PASSED_ON } };
}
