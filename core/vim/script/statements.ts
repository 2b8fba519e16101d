/** The keywords of the language as Ex commands, for the command line and for commands such as `:g`. */
import { UserError } from "../../base/user_error.ts";
import { lastLine } from "../../base/text/lines.ts";
import type { Funcref, Value } from "../../base/values/value.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import type { State } from "../../engine/state.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { Emitter } from "./compile/emitter.ts";
import { compileCall } from "./compile/expression.ts";
import { echoLevel } from "./compile/output.ts";
import { blockCode, enterCode, parserFor } from "./compile/statement.ts";
import { completeDefined, completeExpression, completeVariable } from "./completion.ts";
import { runCommands, start } from "./evaluate.ts";
import { definitionOf, invoke } from "./run/calls.ts";
import type { LineRange } from "./run/frame.ts";
import { currentFrame } from "./run/runtime.ts";
import { codeFor, Step } from "./run/step.ts";
import { type Command, parseCommand } from "./syntax/command.ts";
import { KEYWORDS } from "./syntax/keywords.ts";
import { linesOf, Reader } from "./syntax/reader.ts";
import { globalSum } from "../search/substitute/report.ts";

function parseOne(text: string): { readonly command: Command; readonly rest: string } {
  const reader = new Reader([], false), command = parseCommand(text, reader, () => undefined)!;
  return { command, rest: reader.rest };
}

/** A block, function or heredoc that was typed unfinished asks for its further lines. */
function runTyped(state: State, lines: readonly string[]): State {
  const reader = new Reader(linesOf(lines), false);
  const block = parserFor(state.registry, reader).parseAll();
  if (!reader.ranOut) {
    return start(state, codeFor((machine) => enterCode(machine, "commands", blockCode(block))));
  }
  const accept = (state: State, line: string): State => runTyped(state, [...lines, line]);
  return openCommandLine(state, { prompt: ":", text: "  ", accept });
}

/** Calls a function on each line in turn, unless it takes the range itself (`:help :call`). */
function onEachLine(callee: Funcref, args: readonly Value[], range: LineRange, line: number): Step {
  const call = new Step((machine) => {
    const { text } = machine.state.buffer;
    if (line > lastLine(text) + 1) throw new UserError("Invalid range: the line is gone", 16);
    machine.change((state) => moveCursor(state, text.lineStart(line - 1)));
    return invoke(machine, callee, args, { range });
  }, () =>
    new Step((machine) => {
      const takesRange = definitionOf(machine, callee)?.syntax.flags.includes("range");
      if (takesRange || line === range[1] || machine.frame.failedIn) return 0;
      return onEachLine(callee, args, range, line + 1);
    }));
  return call;
}

function callWithRange(state: State, { first, last, argument }: ExCall): State {
  const { command } = parseOne(`call ${argument}`);
  if (command.kind !== "eval" || command.value.kind !== "call") {
    return runCommands(state, `call ${argument}`);
  }
  const emitter = new Emitter(), range = [first + 1, last + 1] as const;
  emitter.begin(command, { pc: 0 });
  compileCall(
    emitter,
    command.value,
    (_, callee, args) => onEachLine(callee, args, range, range[0]),
  );
  return start(state, emitter.finish());
}

const TAKE_THE_LINE = ["if", "while", "for", "try", "function"];

function commandFor(name: string, help: string): ExCommand {
  const takesLine = (rest: string): boolean => TAKE_THE_LINE.includes(name) || rest.includes("=<<");
  return {
    help,
    bang: true,
    range: name === "call" ? "line" : undefined,
    argument: (rest) =>
      rest.length - (takesLine(rest) ? 0 : parseOne(`${name} ${rest}`).rest.length),
    complete: /function$/.test(name)
      ? completeDefined
      : /^unlet|lockvar$/.test(name)
      ? completeVariable
      : completeExpression,
    run(state: State, call: ExCall): State {
      if (call.addresses > 0) return callWithRange(state, call);
      const text = `${name}${call.bang ? "!" : " "}${call.argument}`;
      return takesLine(text) && !currentFrame(state) && !globalSum.get(state)
        ? runTyped(state, [text])
        : runCommands(state, text);
    },
  };
}

export const statementCommands: ExTable = {
  ...Object.fromEntries(
    Object.entries(KEYWORDS).map((
      [name, help],
    ) => [name, commandFor(name.replace(/\W/g, ""), help)]),
  ),
  "echoh[l]": {
    help: "Have :echo show its text as a warning, with ErrorMsg or WarningMsg, or plainly again",
    argument: "text",
    run: (state, { argument }) =>
      echoLevel.set(state, /error|warn/i.test(argument) ? "warning" : "info"),
  },
};
