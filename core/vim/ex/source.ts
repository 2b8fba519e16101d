import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask, delay, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { resolvePath } from "../../base/path.ts";
import { withRegister } from "../memory/registers.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { keepColumnOn } from "./cursor.ts";
import { runEx } from "./execute.ts";
import { nested } from "./normal.ts";

/** Answers with the text of the file at that path. */
export const readScript = requestType<string, string>("shell.read-script");

const lastRegister = stateField<string | undefined>(undefined);

interface ScriptLine {
  readonly number: number;
  readonly text: string;
}

/** A line that starts with a backslash goes on from the one before (`:help line-continuation`). */
function scriptLines(script: string, firstNumber: number): ScriptLine[] {
  const lines: ScriptLine[] = [];
  for (const [index, text] of script.split(/\r?\n/).entries()) {
    const continuation = /^\s*\\/.exec(text)?.[0];
    const start = continuation ? lines.pop() : undefined;
    lines.push(
      start
        ? { ...start, text: start.text + text.slice(continuation?.length) }
        : { number: firstNumber + index, text },
    );
  }
  return lines;
}

/** A line that fails is named, and the rest still run. */
function runScript(state: State, script: string, name: string, firstNumber: number): State {
  const runLine = (state: State, { number, text }: ScriptLine): State =>
    attempt(state, (state) => runEx(state, text), (after, failed) => {
      const { message } = after;
      if (!failed || message?.level !== "error" || message === state.message) return after;
      return tell(after, `${name}, line ${number}: ${message.text}`, "error");
    });
  return nested(state, (state) => forEach(state, scriptLines(script, firstNumber), runLine));
}

function source(state: State, { first, last, argument }: ExCall): State {
  if (argument !== "") {
    const path = resolvePath(state.world, argument);
    return ask(state, readScript, path, (state, script) => runScript(state, script, argument, 1));
  }
  const { text } = state.buffer;
  const script = text.sliceString(text.lineStart(first), text.lineEnd(last));
  return runScript(state, script, "This buffer", first + 1);
}

/** `:help :@` */
function runRegister(state: State, { last, argument }: ExCall): State {
  const name = argument === "" || argument === "@" ? lastRegister.get(state) : argument[0];
  if (name === undefined) throw new UserError("No register has been run yet");
  const placed = keepColumnOn(lastRegister.set(state, name), last);
  return withRegister(placed, name, (state, register) => {
    if (!register) throw new UserError(`The register ${name} is empty`);
    const lines = register.text.toString().split("\n");
    return nested(state, (state) => forEach(state, lines, runEx));
  });
}

function sleep(state: State, { count = 1, argument }: ExCall): State {
  if (argument !== "" && argument !== "m") throw new UserError(`Trailing characters: ${argument}`);
  return ask(state, delay, count * (argument === "m" ? 1 : 1000), (state) => state);
}

export const sourceCommands: ExTable = {
  "sl[eep]": {
    help: "Wait that many seconds, or with m milliseconds",
    range: "number",
    count: true,
    argument: "text",
    run: sleep,
  },
  "so[urce]": {
    help: "Run the Ex commands in a file, or in lines of this buffer",
    range: "all",
    argument: "file",
    complete: "file",
    run: source,
  },
  "@": { help: "Run a register as Ex commands", range: "line", argument: "text", run: runRegister },
};
