import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { glyphOf, stringWidth } from "../../base/text/cells.ts";
import { clampLine, lastLine, lineText } from "../../base/text/lines.ts";
import { recordJump } from "../memory/marks.ts";
import { cursorLine } from "../../engine/window/window.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { goToLine } from "./cursor.ts";
import { MAX_LISTING, print } from "./output.ts";

/** Throws unless `flags` are those that ask for printing (`:help ex-flags`). */
function checkFlags(flags: string): void {
  const rest = flags.replace(/^[lp#\s]*(?:".*)?/, "");
  if (rest !== "") throw new UserError(`Trailing characters: ${rest}`, 488);
}

/** Lets `run` take the flags `p`, `l` and `#`, which print the line that it ends on. */
export function withPrintFlags(run: ExCommand["run"]): ExCommand["run"] {
  return (state, call) => {
    const flags = call.argument;
    if (flags === "") return run(state, call);
    checkFlags(flags);
    const show = (state: State): State =>
      print(state, formatLine(state, cursorLine(state), flags), { isResult: true });
    return run(flags[0] === '"' ? state : later(state, show), call);
  };
}

export function formatLine({ buffer }: State, line: number, flags: string): string {
  const text = lineText(buffer.text, line).replace(/[\0-\x08\x0b-\x1f\x7f]/g, glyphOf);
  const digits = Math.max(3, String(lastLine(buffer.text) + 1).length);
  const number = flags.includes("#") ? `${String(line + 1).padStart(digits)} ` : "";
  if (flags.includes("l")) return `${number}${text.replaceAll("\t", "^I")}$`;
  return number + expandTabs(text, buffer.options.tabstop);
}

function expandTabs(text: string, tabstop: number): string {
  const pad = (_: string, before: string): string =>
    before + " ".repeat(tabstop - stringWidth(before) % tabstop);
  return text.includes("\t") ? text.replace(/([^\t]*)\t/gy, pad) : text;
}

function printLines(state: State, { first, last, argument }: ExCall, flags: string): State {
  const { text, lineless } = state.buffer;
  checkFlags(argument);
  if (lineless) throw new UserError("The buffer is empty", 749);
  if (text.lineEnd(last) - text.lineStart(first) > MAX_LISTING) {
    throw new UserError(`Too much to print: the limit is ${MAX_LISTING} characters`);
  }
  const lines: string[] = [];
  for (let line = first; line <= last; line++) {
    lines.push(formatLine(state, line, flags + argument));
  }
  const printed = print(state, lines.join("\n"), { isResult: true });
  return goToLine(recordJump(printed), last);
}

/** `:help :z` */
function printAround(state: State, call: ExCall): State {
  const [, mark, digits, flags] = /^#?([-+.=^]?)(\d*)(.*)$/s.exec(call.argument) ?? [];
  const size = Number(digits) ||
    Math.max(1, (call.bang ? state.world.rows : state.window.rect.height) - 1);
  const { last: line, addresses } = call;
  const half = Math.ceil(size / 2) - 1;
  const below = line + Number(mark === "+" || (mark === "" && addresses === 0));
  const [first, last] = mark === "-"
    ? [line - size + 1, line]
    : mark === "^"
    ? [line - 2 * size, line - size]
    : mark === "." || mark === "="
    ? [line - half, line + half]
    : [below, below + size - 1];
  const { text } = state.buffer;
  const range = { first: clampLine(text, first), last: clampLine(text, last), argument: flags };
  const printed = printLines(state, { ...call, ...range }, call.argument[0] === "#" ? "#" : "");
  return mark === "=" ? goToLine(printed, line) : printed;
}

function printing(help: string, flags: string, ...aliases: string[]): ExCommand {
  const run: ExCommand["run"] = (state, call) => printLines(state, call, flags);
  return { help, aliases, range: "line", count: true, argument: "text", run };
}

export const printCommands: ExTable = {
  "p[rint]": printing("Show lines", "", "P[rint]"),
  "nu[mber]": printing("Show lines with their numbers", "#", "#"),
  "l[ist]": printing("Show lines with their tabs and ends marked", "l"),
  z: {
    help: "Show a screenful of lines from a line; `-` ends there, `.` centres it",
    range: "line",
    bang: true,
    argument: "text",
    run: printAround,
  },
  "=": {
    help: "Show the number of the last line, or of an address",
    range: "all",
    zero: true,
    argument: "text",
    run: withPrintFlags((state, { last }) => print(state, String(last + 1))),
  },
};
