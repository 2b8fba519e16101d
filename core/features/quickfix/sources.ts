/** Lists from a file, a buffer or an expression. */
import { toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import { parseExpression } from "../../vim/script/syntax/expression.ts";
import { Scanner } from "../../vim/script/syntax/scanner.ts";
import { evaluate } from "../../vim/script/evaluate.ts";
import { resolvePath } from "../../base/path.ts";
import { lastLine } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { bufferName } from "../../engine/buffer/buffer.ts";
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import { pathOfBuffer } from "../../engine/buffer/unloaded.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { launch } from "../../engine/launch.ts";
import { setOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { checkRange } from "../../vim/ex/execute.ts";
import { MAX_LISTING } from "../../vim/ex/output.ts";
import { readOrFail } from "../../workbench/files/open.ts";
import { announcing, type Filling, listOutput } from "./fill.ts";
import { QUICKFIX } from "./list.ts";
import { type ListCommand, pair } from "./pair.ts";

type Source = (state: State, call: ExCall, how: Filling) => State;

function fromFile(state: State, argument: string, how: Filling): State {
  if (argument !== "") state = setOption(state, "errorfile", argument);
  const name = state.options.errorfile;
  return readOrFail(
    state,
    { path: resolvePath(state.world, name), whole: true },
    (state, found) => {
      if (found.kind !== "file") throw new UserError(`Cannot open the error file ${name}`, 40);
      const { text } = found.block;
      const output = text.sliceString(0, Math.min(text.length, MAX_LISTING));
      return listOutput(state, { ...how, output });
    },
  );
}

function fromBuffer(
  state: State,
  { argument, addresses, first, last }: ExCall,
  how: Filling,
): State {
  const id = argument === "" ? state.buffer.id : Number(argument);
  const buffer = findBuffer(state, id);
  if (!buffer) {
    if (pathOfBuffer(state, id)) throw new UserError(`Buffer ${id} is not loaded`, 681);
    throw new UserError(`Invalid argument: there is no buffer ${argument}`, 474);
  }
  const { text } = buffer;
  if (addresses === 0) [first, last] = [0, lastLine(text)];
  checkRange(first, last, lastLine(text));
  const from = text.lineStart(Math.max(0, first));
  const output = text.sliceString(from, Math.min(text.lineStart(last + 1), from + MAX_LISTING));
  return listOutput(state, {
    ...how,
    output,
    title: `${how.title} (${bufferName(state, buffer)})`,
  });
}

function fromExpression(state: State, { argument }: ExCall, how: Filling): State {
  return evaluate(state, argument, (state, value) => {
    if (typeof value === "string") return listOutput(state, { ...how, output: value });
    if (!(value instanceof List)) throw new UserError("A String or a List is needed", 777);
    return listOutput(state, { ...how, output: linesIn(value) });
  });
}

/** A bar ends the command only where the expression has ended. */
function expressionLength(text: string): number {
  const scanner = new Scanner(text);
  parseExpression(scanner);
  return scanner.at;
}

/** As in Vim, what is not a string is passed over. */
export function linesIn(list: List): string[] {
  return list.items.filter((item) => typeof item === "string").map(toText);
}

/** The three commands of a source: one that jumps, one that only gets, and one that adds. */
function family(
  names: readonly (readonly [quickfix: string, location: string])[],
  what: string,
  syntax: Partial<ListCommand>,
  source: Source,
): ExTable {
  const manners: readonly [string, Partial<Filling>][] = [
    [`Make a LIST from ${what}, and go to its first entry`, { jump: true }],
    [`Make a LIST from ${what}`, {}],
    [`Add to the LIST from ${what}`, { add: true }],
  ];
  const tables = manners.map(([help, manner], index) =>
    pair(...names[index], {
      ...syntax,
      help,
      bang: manner.jump,
      run(state, owner, call, command): State {
        const how = { ...manner, owner, command, title: `:${command} ${call.argument}`.trim() };
        return announcing(state, command, (state) => source(state, call, how));
      },
    })
  );
  return Object.assign({}, ...tables);
}

export const sourceCommands: ExTable = {
  ...family(
    [["cf[ile]", "lf[ile]"], ["cg[etfile]", "lg[etfile]"], ["caddf[ile]", "laddf[ile]"]],
    "a file of errors",
    { argument: "file", complete: "file" },
    (state, { argument }, how) => fromFile(state, argument, how),
  ),
  ...family(
    [["cb[uffer]", "lb[uffer]"], ["cgetb[uffer]", "lgetb[uffer]"], [
      "cad[dbuffer]",
      "laddb[uffer]",
    ]],
    "the lines of a buffer",
    { range: "number", argument: "text" },
    fromBuffer,
  ),
  ...family(
    [["cex[pr]", "lex[pr]"], ["cgete[xpr]", "lgete[xpr]"], ["cadde[xpr]", "lad[dexpr]"]],
    "the value of an expression",
    { argument: expressionLength },
    fromExpression,
  ),
};

/** `jute -q FILE` */
export function readErrorArgument(state: State): State {
  const { errors } = launch.get(state);
  if (errors === undefined) return state;
  const how = { title: `:cfile ${errors}`, owner: QUICKFIX, jump: true, command: "cfile" };
  return fromFile(state, errors, how);
}
