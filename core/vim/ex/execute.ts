import { stateField } from "../../engine/field.ts";
import { fire, isHeard } from "../../engine/fire.ts";
import { clearMessage, remark, silence } from "../../engine/message.ts";
import type { NamedCommand } from "../../engine/registry.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, fail, later, readKey, whenLoaded } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { CTRL_C, ESC } from "../../engine/keys/key.ts";
import { lastLine } from "../../base/text/lines.ts";
import { closedFoldAt, freshFolds } from "../../layout/folds.ts";
import { keepingJumps } from "../memory/marks.ts";
import type { ExCall } from "../../engine/command.ts";
import { withFileArgument, withFileArguments } from "../names/arguments.ts";
import { goToLine } from "./cursor.ts";
import {
  commandLength,
  isShellCommand,
  parseCommand,
  type ParsedCommand,
  parseHead,
} from "./parse.ts";
import { type LocatedRange, locateNumbers, locateRange } from "./range.ts";
import { permit } from "../../engine/confinement.ts";

/**
 * Runs a line of Ex commands. The first starts at once, but any of them may wait, so what must
 * follow goes in a `sequence`. A failure skips the rest of the line.
 */
export function runEx(state: State, line: string): State {
  const begin: Transition = (state) => start(state, parseCommand(state.registry, line));
  return orFail(state, (state) => {
    const head = isHeard(state, "CmdUndefined") ? parseHead(state.registry, line) : undefined;
    if (!head || head.command || !/^[A-Z]/.test(head.name)) return begin(state);
    return fire(later(state, begin), "CmdUndefined", { match: head.name });
  });
}

/** The modifiers before the user command that is about to run, for its `<mods>`. */
export const typedModifiers = stateField<readonly string[] | undefined>(undefined);

/** Gives `undefined` unless a user command follows them. */
function modifiersOf(state: State, parsed: ParsedCommand): string[] | undefined {
  const { command, bang, argument, addresses: [address] } = parsed;
  if (command?.argument !== "command") return command?.isDefined && [];
  if (commandLength(state.registry, argument) === undefined) return undefined;
  const others = modifiersOf(state, parseCommand(state.registry, argument)),
    [part] = address?.parts ?? [];
  return others &&
    [`${part?.kind === "number" ? part.line : ""}${command.name}${bang ? "!" : ""}`, ...others];
}

/** A mistake undoes `step` alone, and not what the caller did before it, such as `:g`'s move. */
function orFail(state: State, step: Transition): State {
  try {
    return step(state);
  } catch (error) {
    if (error instanceof UserError) return fail(state, error);
    throw error;
  }
}

function start(state: State, parsed: ParsedCommand): State {
  const { next, addresses, command } = parsed;
  if (next !== undefined) state = later(state, (state) => runEx(state, next));
  const modifiers = command?.argument === "command" && !typedModifiers.get(state) &&
    modifiersOf(state, parsed);
  if (modifiers) {
    const forget: Transition = (state) => typedModifiers.set(state, undefined);
    return ensure(typedModifiers.set(state, modifiers), (state) => run(state, parsed), forget);
  }
  const needsLines = command ? takesLines(command) : addresses.length > 0;
  if (!needsLines) return run(state, parsed);
  const goesToEnd = !command && addresses.at(-1)?.parts.at(-1)?.kind === "last";
  return whenLoaded(state, (state) => run(state, parsed), goesToEnd);
}

/** What to draw while `line` is being typed, if its command has a preview. */
export function previewEx(state: State, line: string): State | undefined {
  const parsed = parseCommand(state.registry, line);
  const { command } = parsed;
  if (!command?.preview || state.buffer.loading !== undefined) return undefined;
  const range = ordered(locateRange(state, parsed.addresses));
  return command.preview(range.state, callOf(range, parsed, command));
}

function takesLines({ range }: NamedCommand): boolean {
  return range === "line" || range === "all";
}

function run(state: State, parsed: ParsedCommand): State {
  const { command, addresses } = parsed;
  if (command && takesLines(command) && !keepingJumps.get(state)) state = freshFolds(state);
  const counts = command?.counts?.(state);
  const range = counts ? locateNumbers(state, addresses, counts) : locateRange(state, addresses);
  if (!command) return addresses.length === 0 ? state : goToRange(range);
  if (range.first <= range.last || !takesLines(command)) {
    return orFail(range.state, (state) => invoke(state, command, callOf(range, parsed, command)));
  }
  return confirmSwap(
    range.state,
    (state) => invoke(state, command, callOf(ordered(range), parsed, command)),
  );
}

function invoke(state: State, command: NamedCommand, call: ExCall): State {
  permit(state, { kind: "command", command });
  if (command.argument === "files") {
    return withFileArguments(
      state,
      call.argument,
      (state, files) => command.run(state, { ...call, ...files }),
    );
  }
  if (command.argument !== "file" || isShellCommand(command, call.bang, call.argument)) {
    return command.run(state, call);
  }
  return withFileArgument(
    state,
    call.argument,
    (state, argument) => command.run(state, { ...call, argument }),
  );
}

function goToRange({ state, last }: LocatedRange): State {
  if (last < -1) throw new UserError("Invalid range: that is above the first line", 16);
  return goToLine(state, last);
}

function ordered({ state, first, last }: LocatedRange): LocatedRange {
  return { state, first: Math.min(first, last), last: Math.max(first, last) };
}

function confirmSwap(state: State, proceed: Transition): State {
  if (silence.get(state) !== "nothing") return proceed(state);
  return readKey(remark(state, "Backwards range given, OK to swap (y/n)?"), (state, key) => {
    if (key === "y") return proceed(clearMessage(state));
    return ["n", ESC, CTRL_C].includes(key)
      ? fail(clearMessage(state))
      : confirmSwap(state, proceed);
  });
}

function callOf(range: LocatedRange, parsed: ParsedCommand, command: NamedCommand): ExCall {
  const { bang, register, argument } = parsed;
  let { count } = parsed;
  let { first, last } = range;
  let addresses = Math.min(2, parsed.addresses.length);
  if (command.range === "number" && addresses > 0) count ??= last + 1;
  if (takesLines(command)) {
    const { buffer } = range.state;
    const end = lastLine(buffer.text);
    if (addresses === 0 && command.range === "all") [first, last] = [0, end];
    checkRange(first, last, command.pastEnd ? end + 1 : end);
    if (!command.zero) [first, last] = [Math.max(0, first), Math.max(0, last)];
    if (count !== undefined) {
      [first, last] = [last, Math.min(end, last + count - 1)];
      addresses = Math.min(2, addresses + 1);
    }
    // `:g` visits the lines inside closed folds one by one.
    if (first >= 0 && last <= end && !keepingJumps.get(range.state)) {
      first = closedFoldAt(range.state, first)?.first ?? first;
      last = closedFoldAt(range.state, last)?.last ?? last;
    }
  }
  return { first, last, addresses, bang, register, count, argument };
}

/** Throws unless the lines exist, or are the place above the first. */
export function checkRange(first: number, last: number, end: number): void {
  if (first < -1) throw new UserError("Invalid range: that is above the first line", 16);
  if (last > end) {
    throw new UserError(`Invalid range: there is no line ${last + 1}, the last is ${end + 1}`, 16);
  }
}
