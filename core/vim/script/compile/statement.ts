/** Compiles statements, and keeps the code of texts that are run again and again. */
import { UserError } from "../../../base/user_error.ts";
import { toText } from "../../../base/values/convert.ts";
import { Funcref, NONE } from "../../../base/values/value.ts";
import type { Registry } from "../../../engine/registry.ts";
import { commandLength } from "../../ex/parse.ts";
import { defer } from "../run/calls.ts";
import { type Code, Frame, type FrameKind, type UserFunction } from "../run/frame.ts";
import { levelsOf } from "../run/location.ts";
import type { Machine } from "../run/machine.ts";
import { joined } from "../run/show.ts";
import type { Outcome } from "../run/step.ts";
import { exceptionOf, unwind } from "../run/unwind.ts";
import { Parser } from "../syntax/blocks.ts";
import { parseWhole } from "../syntax/expression.ts";
import { linesOf, NO_LINE, Reader } from "../syntax/reader.ts";
import type { Block, FunctionSyntax, Statement } from "../syntax/tree.ts";
import { compileLet } from "./assignment.ts";
import { compileCompound, compileLoopExit, compileReturn, type Surroundings } from "./blocks.ts";
import { compileDefinition, compileDeletion, compileListing } from "./definitions.ts";
import { Emitter } from "./emitter.ts";
import { compile, compileAll, compileCall, expressionCode, gathered } from "./expression.ts";
import { compileEcho, compileVariableList } from "./output.ts";
import { compileLock, compileUnlet } from "./places.ts";

/** `consulted` is told when the result depends on which commands exist. */
export function parserFor(registry: Registry, reader: Reader, consulted?: () => void): Parser {
  return new Parser(reader, (text) => {
    consulted?.();
    return commandLength(registry, text);
  });
}

export function blockCode(block: Block, emitter: Emitter = new Emitter()): Code {
  compileBlock(emitter, block, { depth: 0 });
  emitter.begin(emitter.site, { pc: 0 });
  emitter.place(emitter.site.after);
  return emitter.finish();
}

/** Compiles when first asked, and again only if commands have changed that the code depends on. */
function compiledOnce(
  read: () => Reader,
  prepare: () => Emitter = () => new Emitter(),
): UserFunction["code"] {
  let code: Code | undefined, commands: Registry["commands"] | undefined;
  return ({ registry }) => {
    if (code && (!commands || commands === registry.commands)) return code;
    const parser = parserFor(registry, read(), () => commands = registry.commands);
    return code = blockCode(parser.parseAll(), prepare());
  };
}

const KEPT_TEXTS = 1000, LONGEST_KEPT = 10_000;

/** For what is made from a text that a script gives again and again. */
export function remembering<T>(make: (text: string) => T): (text: string) => T {
  const kept = new Map<string, T>();
  return (text) => {
    const known = kept.get(text);
    if (known !== undefined) return known;
    const made = make(text);
    if (kept.size === KEPT_TEXTS) kept.clear();
    if (text.length < LONGEST_KEPT) kept.set(text, made);
    return made;
  };
}

/** Throws for a mistake in the syntax. */
export const sourceCode = remembering((source) => expressionCode(parseWhole(source)));

const commandsCode = remembering((text) =>
  compiledOnce(() => new Reader(linesOf([text], NO_LINE), false))
);

/** Enters a frame that shares the current one's variables. */
export function enterCode(machine: Machine, kind: FrameKind, code: Code): Outcome {
  const { frame } = machine;
  return machine.enter(new Frame(kind, code, frame, frame.script, frame.call));
}

export function enterCommands(machine: Machine, text: string): Outcome {
  return enterCode(machine, "commands", commandsCode(text)(machine.state));
}

/** Starts a function's code with the arguments that were left out. */
function withDefaults({ parameters, defaults, line }: FunctionSyntax): Emitter {
  const emitter = new Emitter();
  for (const [offset, node] of defaults.entries()) {
    const index = parameters.length - defaults.length + offset, after = { pc: 0 };
    emitter.begin({ line, command: "call" }, after);
    emitter.emit((frame) => {
      if ((frame.call!.args[index] ?? NONE) !== NONE) frame.pc = after.pc;
    });
    const get = compile(emitter, node);
    emitter.emit((frame, machine) => {
      const value = get(frame, machine), call = frame.call!.touch();
      call.args = call.args.toSpliced(index, 1, value);
    });
    emitter.place(after);
  }
  return emitter;
}

function compileBlock(emitter: Emitter, block: Block, around: Surroundings): void {
  for (const statement of block) {
    const after = { pc: 0 };
    emitter.begin(statement, after, statement.kind === "ex" ? statement.text : undefined);
    compileStatement(emitter, statement, around);
    emitter.place(after);
  }
}

function compileStatement(emitter: Emitter, statement: Statement, around: Surroundings): void {
  switch (statement.kind) {
    case "ex":
      return void emitter.result((_, machine) =>
        machine.wait((state) => state.registry.ex.run(state, statement.text))
      );
    case "mistake":
      return void emitter.now(compile(emitter, statement));
    case "eval":
      return void emitter.now(compile(emitter, statement.value));
    case "let":
      return compileLet(emitter, statement);
    case "variables":
      return compileVariableList(emitter, statement.shown);
    case "unlet":
      return statement.targets.forEach((target) => compileUnlet(emitter, target, statement.bang));
    case "lock":
      return statement.targets.forEach((target) => compileLock(emitter, target, statement.depth));
    case "values": {
      if (statement.command !== "execute") return compileEcho(emitter, statement.values);
      const values = gathered(compileAll(emitter, statement.values));
      return void emitter.result((frame, machine) =>
        enterCommands(machine, joined(values(frame, machine).map(toText), " "))
      );
    }
    case "defer":
      return void compileCall(emitter, statement.call, ({ frame }, callee, args) => {
        const { name, definition, self } = callee;
        return void defer(frame, new Funcref(name, definition, [...callee.args, ...args], self));
      });
    case "return":
      return compileReturn(emitter, statement);
    case "throw": {
      const get = compile(emitter, statement.value);
      return emitter.emit((frame, machine) => {
        const value = toText(get(frame, machine));
        if (/^Vim(?:$|[:(])/.test(value)) {
          throw new UserError("Cannot :throw exceptions with 'Vim' prefix", 608);
        }
        const error = new UserError(`Exception not caught: ${value}`, 605);
        unwind(machine, { kind: "throw", exception: exceptionOf(machine, value, error) });
      });
    }
    case "finish":
      return emitter.emit((frame, machine) => {
        const [level] = levelsOf(frame);
        if (!level || level.callee) {
          throw new UserError(":finish used outside of a sourced file", 168);
        }
        unwind(machine, { kind: "finish" });
      });
    case "break":
    case "continue":
      return compileLoopExit(emitter, around);
    case "function": {
      const { syntax } = statement;
      const code = compiledOnce(() => new Reader(syntax.body, false), () => withDefaults(syntax));
      return compileDefinition(emitter, statement, code);
    }
    case "functions":
      return compileListing(emitter, statement);
    case "delfunction":
      return compileDeletion(emitter, statement.name, statement.bang);
    default:
      return compileCompound(emitter, statement, around, compileBlock);
  }
}
