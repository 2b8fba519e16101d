/** The `assert_` functions, which add what they find wrong to `v:errors` (`:help assert-functions-details`). */
import { isInteger, toFloat, toInteger, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List } from "../../../base/values/list.ts";
import { FALSE, TRUE, type Value } from "../../../base/values/value.ts";
import {
  type Arguments,
  type FunctionTable,
  returning,
  type ScriptFunction,
} from "../../../engine/function.ts";
import { counted, lastError, refusals } from "../../../engine/message.ts";
import type { State } from "../../../engine/state.ts";
import { areEqual } from "../run/comparison.ts";
import { throwpointOf } from "../run/location.ts";
import type { Machine } from "../run/machine.ts";
import { findMatch, patternFor } from "../run/patterns.ts";
import { show, unquoted } from "../run/show.ts";
import { type Outcome, type Result, Step, waiting } from "../run/step.ts";
import { caughtException } from "../run/unwind.ts";
import { assertionErrors } from "../vim_variables.ts";
import { inScript } from "./arguments.ts";
import { withBytes } from "./files.ts";
import { tryingCommands } from "./trying.ts";

/** Records `problem`, if there is one, and gives the assertion's result. */
function report({ runtime, frame }: Machine, problem: string | false, message?: Value): number {
  if (problem === false) return 0;
  const place = throwpointOf(frame).replace(/, (?=line \d+$)/, " ");
  const parts = [place, message === undefined ? "" : unquoted(message), problem];
  assertionErrors(runtime).push(parts.filter((part) => part !== "").join(": "));
  return 1;
}

/** `check` gives what is wrong. The argument after the `count` that it takes is the user's message. */
function asserting(
  help: string,
  count: number,
  check: (args: Arguments, machine: Machine) => string | false,
): ScriptFunction {
  const start = (machine: Machine, args: Arguments): number =>
    report(machine, check(args, machine), args[count]);
  return { ...inScript(help, start), base: count - 1 };
}

function matches(state: State, pattern: Value, text: Value): boolean {
  return findMatch(state, patternFor(state, toText(pattern), false), toText(text)) !== undefined;
}

function fails(_: Machine, [command, expected, message]: Arguments): Outcome {
  return tryingCommands(toText(command), (machine, exception) => {
    if (!exception) return report(machine, `command did not fail: ${unquoted(message ?? command)}`);
    const error = exception.value.replace(/^Vim(?:\(\w+\))?:/, "");
    const text = error === exception.value ? `E605: ${exception.error.message}` : error;
    machine.change((state) => lastError.set(state, text));
    const isExpected = expected instanceof List
      ? matches(machine.state, expected.items[0] ?? "", text)
      : text.includes(toText(expected ?? ""));
    const problem = `Expected ${show(expected ?? "")} but got ${show(text)}: ${toText(command)}`;
    return report(machine, !isExpected && problem, message === "" ? undefined : message);
  });
}

function beeping(help: string, isWanted: boolean): ScriptFunction {
  return inScript(help, ({ state }, [command]) => {
    const before = refusals.get(state);
    return tryingCommands(toText(command), (machine, exception) => {
      const hasBeeped = exception !== undefined || refusals.get(machine.state) > before;
      const problem = `command did ${isWanted ? "not " : ""}beep: ${toText(command)}`;
      return report(machine, hasBeeped !== isWanted && problem);
    });
  });
}

function equalFiles([first, second, message]: Arguments): Result {
  const compare = (state: State): State =>
    withBytes(state, first, (state, a) =>
      withBytes(state, second, (state, b) => {
        const at = a.findIndex((byte, index) => index < b.length && byte !== b[index]);
        if (at >= 0) return returning(state, `difference at byte ${at}`);
        return returning(
          state,
          a.length !== b.length && `${a.length < b.length ? "first" : "second"} file is shorter`,
        );
      }));
  return waiting(
    compare,
    (problem) => new Step((machine) => report(machine, problem !== 0 && toText(problem), message)),
  );
}

/** Of two dictionaries, only the items that differ are shown. */
function difference(expected: Value, actual: Value): string {
  if (!(expected instanceof Dict && actual instanceof Dict)) {
    return `Expected ${show(expected)} but got ${show(actual)}`;
  }
  const equal = new Set(
    expected.keys().filter((key) =>
      actual.entry(key) && areEqual(expected.get(key)!, actual.get(key)!)
    ),
  );
  const rest = (dict: Dict): string =>
    show(Dict.of(dict.entries().filter(([key]) => !equal.has(key))));
  const omitted = equal.size > 0 ? ` - ${counted(equal.size, "equal item")} omitted` : "";
  return `Expected ${rest(expected)} but got ${rest(actual)}${omitted}`;
}

function outOfRange([low, high, actual]: Arguments): string | false {
  const [a, b, x] = [low, high, actual].map((each) =>
    typeof each === "string" ? toInteger(each) : toFloat(each)
  );
  return (x < a || x > b) && `Expected range ${show(low)} - ${show(high)}, but got ${show(actual)}`;
}

export const assertionFunctions: FunctionTable = {
  "assert_beeps(command)": beeping("Check that a key in a command is refused", true),
  "assert_equal(expected, actual, message?)": asserting(
    "Check that two values have one type and are equal",
    2,
    ([expected, actual]) => !areEqual(expected, actual) && difference(expected, actual),
  ),
  "assert_equalfile(first, second, message?)": {
    help: "Check that two files hold the same bytes",
    compute: equalFiles,
  },
  "assert_exception(error, message?)": asserting(
    "Check that v:exception holds a text",
    1,
    ([error], { frame }) => {
      const value = caughtException(frame)?.value;
      if (value === undefined) return "v:exception is not set";
      return !value.includes(toText(error)) && `Expected ${show(error)} but got ${show(value)}`;
    },
  ),
  "assert_fails(command, error?, message?, lnum?, context?)": inScript(
    "Check that a command fails",
    fails,
  ),
  "assert_false(actual, message?)": asserting(
    "Check that a value is zero or v:false",
    1,
    ([actual]) => actual !== 0 && actual !== FALSE && `Expected 'False' but got ${show(actual)}`,
  ),
  "assert_inrange(lower, upper, actual, message?)": asserting(
    "Check that a number lies between two others",
    3,
    outOfRange,
  ),
  "assert_match(pattern, actual, message?)": asserting(
    "Check that a pattern matches",
    2,
    ([pattern, actual], { state }) =>
      !matches(state, pattern, actual) && `Pattern ${show(pattern)} does not match ${show(actual)}`,
  ),
  "assert_nobeep(command)": beeping("Check that no key in a command is refused", false),
  "assert_notequal(unexpected, actual, message?)": asserting(
    "Check that two values differ",
    2,
    ([unexpected, actual]) =>
      areEqual(unexpected, actual) && `Expected not equal to ${show(unexpected)}`,
  ),
  "assert_notmatch(pattern, actual, message?)": asserting(
    "Check that a pattern does not match",
    2,
    ([pattern, actual], { state }) =>
      matches(state, pattern, actual) && `Pattern ${show(pattern)} does match ${show(actual)}`,
  ),
  "assert_report(message)": inScript(
    "Add a message to v:errors",
    (machine, [message]) => report(machine, toText(message)),
  ),
  "assert_true(actual, message?)": asserting(
    "Check that a value is a number other than zero, or v:true",
    1,
    ([actual]) =>
      !(isInteger(actual) && actual !== 0) && actual !== TRUE &&
      `Expected 'True' but got ${show(actual)}`,
  ),
};
