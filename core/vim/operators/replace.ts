import { checkInsertion, replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { setLastInserted } from "../insert/leave.ts";
import { literalKeys, readLiteral } from "../insert/literal.ts";
import { insertKeys } from "../../engine/insert_mode.ts";
import type { Binding, Input, Operator, Region } from "../../engine/keys/entry.ts";
import { CTRL_V } from "../../engine/keys/key.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { widthOf } from "../../base/text/cells.ts";
import { columnAt, seekColumn } from "../../base/text/columns.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, lastLine } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { rangesByLine, rowsOfBlock, spaces } from "../regions/block.ts";
import { lastChange } from "../memory/last_change.ts";
import { markChanged } from "../memory/marks.ts";
import { Scanner } from "../motions/scanner.ts";
import { makeReal, stepVirtually } from "../regions/virtual.ts";
import { cursorColumn, hasVirtualBlocks, isVirtual } from "../../layout/goal.ts";

/** The lines that Ctrl-E and Ctrl-Y copy from (`:help r`). */
const NEIGHBOURS: Readonly<Record<string, number | undefined>> = { "\x05": 1, "\x19": -1 };

type Replace = (state: State, character: string, breaksLine: boolean) => State;

/** Goes on with the character that was typed. One given after Ctrl-V is literal, for `.` too. */
function withCharacter(state: State, argument: string, replace: Replace): State {
  if (argument.length > 1 && argument[0] === CTRL_V) {
    return replace(state, argument.slice(1), false);
  }
  if (argument !== CTRL_V) return replace(state, argument, argument === "\r" || argument === "\n");
  return readLiteral(state, (state, literal) => {
    const noted = lastChange.update(state, (last) => {
      if (!last?.command) return last;
      const input = { ...last.command.input, argument: CTRL_V + literal };
      const own = last.command.kind === "operation" ? { argument: input.argument } : {};
      return { ...last, command: { ...last.command, ...own, input } };
    });
    return replace(noted, literal, false);
  });
}

function neighbour({ buffer: { text, options } }: State, offset: number, distance: number): string {
  const line = text.lineAt(offset) + distance;
  const column = columnAt(text, offset, options.tabstop);
  const exists = line >= 0 && line <= lastLine(text);
  const found = exists
    ? seekColumn(text, text.lineStart(line), column, options.tabstop).offset
    : offset;
  const source = isLineEnd(text, found) ? offset : found;
  return text.sliceString(source, nextGrapheme(text, source));
}

/** Lets Insert mode type the keys, since 'autoindent' and 'expandtab' apply to them. */
function typeInstead(state: State, key: string, count: number, replace: boolean): State {
  return insertKeys(state, { replace, count }, [key]);
}

function replaceHere(state: State, { count, argument }: Input): State {
  if (isVirtual(state)) {
    const [line, column] = [state.window.cursor, cursorColumn(state)];
    const end = stepVirtually(state, count)?.goal ?? column;
    state = makeReal(makeReal(state, line, end), line, column);
  }
  const { buffer: { text, options }, window: { cursor } } = state;
  const starts: number[] = [];
  const end = new Scanner(text, cursor);
  for (; starts.length < count && !end.atLineEnd; end.forward()) starts.push(end.at);
  if (starts.length < count) return fail(state);
  if (argument === "\t" && options.expandtab) return typeInstead(state, argument, count, true);
  return withCharacter(state, argument, (state, character, breaksLine) => {
    if (breaksLine) return typeInstead(replaceText(state, cursor, end.at, ""), "\r", 1, false);
    const distance = NEIGHBOURS[argument];
    const pieces = starts.map((at) => distance ? neighbour(state, at, distance) : character);
    const insert = pieces.join("");
    const last = cursor + insert.length - pieces[pieces.length - 1].length;
    const replaced = moveCursor(replaceText(state, cursor, end.at, insert), last);
    return setLastInserted(replaced, literalKeys(character));
  });
}

function countCharacters(text: Rope, from: number, to: number): number {
  if (text.plainUntil(from, to) === to) return to - from;
  let count = 0;
  for (let at = from; at < to; at = nextGrapheme(text, at)) count++;
  return count;
}

function overLines({ buffer }: State, region: Region, character: string): Replacement[] {
  const { text, options } = buffer;
  checkInsertion((region.to - region.from) * character.length);
  return rangesByLine(text, region, options.tabstop)
    .map(({ from, to }) => ({
      from,
      to,
      insert: character.repeat(countCharacters(text, from, to)),
    }));
}

function overBlock(
  state: State,
  region: Region,
  character: string,
  breaksLine: boolean,
): Replacement[] {
  const { text, options } = state.buffer;
  const width = character > "\x7f" && widthOf(character) === 2 ? 2 : 1;
  const fills = region.right !== Infinity && hasVirtualBlocks(state);
  if (fills) checkInsertion(region.right * (region.lastLine - region.firstLine + 1));
  return rowsOfBlock(text, region, options.tabstop).filter(({ from, to }) => fills || from < to)
    .map(
      (row) => {
        const cells = (fills ? region.right : Math.min(row.toColumn, region.right)) - region.left;
        const filling = breaksLine ? "\n" : character.repeat(Math.floor(cells / width)) +
          spaces(row.after + (isLineEnd(text, row.to) && row.after === 0 ? 0 : cells % width));
        return {
          from: row.from,
          to: row.to,
          insert: spaces(region.left - row.fromColumn) + filling,
        };
      },
    );
}

export const replaceCharacters: Binding = {
  help: "Replace characters",
  argument: "character",
  repeatable: true,
  run: replaceHere,
};

export const replaceSelected: Operator = {
  help: "Replace each selected character",
  fills: true,
  argument: "character",
  apply: (state, region, { argument }) =>
    withCharacter(state, argument, (state, typed, breaksLine) => {
      const character = typed === "\n" ? "\0" : typed;
      const replacements = region.shape === "block"
        ? overBlock(state, region, character, breaksLine)
        : overLines(state, region, character);
      const start = region.shape === "line" ? region.from : region.start;
      const replaced = replaceAll(state, replacements);
      return moveCursor(markChanged(replaced, start, replaced.buffer.changeEnd), start);
    }),
};
