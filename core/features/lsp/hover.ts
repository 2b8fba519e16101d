import type { Hover } from "vscode-languageserver-protocol";
import { colorCode, documentationRows } from "../completion/documentation.ts";
import type { Block } from "../completion/markdown.ts";
import { stateField } from "../../engine/field.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Popup, Row } from "../../engine/decoration.ts";
import { FRAME_HEIGHT, FRAME_WIDTH } from "../../layout/popup_place.ts";
import { wrapRow } from "../../layout/wrap_row.ts";
import { joinBlocks, renderHover } from "./markup.ts";
import { describeProblems } from "./problem_list.ts";
import { query, thisPosition } from "./query.ts";
import { requireServer } from "./servers.ts";

/** A box at the cursor, which the next key closes. */
interface Card {
  readonly blocks: readonly Block[];
  readonly text: Rope;
  readonly cursor: number;
  readonly scroll: number;
}

const WIDEST = 76;
const TALLEST = 16;

export const card = stateField<Card | undefined>(undefined);

function shownCard(state: State): Card | undefined {
  const shown = card.get(state);
  const current = shown?.text === state.buffer.text && shown.cursor === state.window.cursor;
  return current && state.mode.kind === "normal" && !state.commandLine ? shown : undefined;
}

/** Wrapped here, so that a long paragraph scrolls too. */
function cardRows(state: State, { blocks }: Card): Row[] {
  const width = Math.max(1, Math.min(WIDEST, state.world.columns - FRAME_WIDTH));
  return documentationRows(state, blocks).flatMap((row) => wrapRow(row, width));
}

/** How many rows show wherever the cursor is. */
function pageHeight({ world }: State): number {
  return Math.max(1, Math.min(TALLEST, (world.rows >> 1) - 1 - FRAME_HEIGHT));
}

export function showCard(state: State, blocks: readonly Block[]): State {
  const shown = { blocks, text: state.buffer.text, cursor: state.window.cursor, scroll: 0 };
  return colorCode(card.set(state, shown), blocks);
}

/** Shows the documentation and the problems at the cursor, or scrolls them if they show. */
export function hover(state: State): State {
  const shown = shownCard(state);
  const rows = shown ? cardRows(state, shown).length : 0;
  if (shown && rows > pageHeight(state)) {
    const scroll = shown.scroll + pageHeight(state);
    return card.set(state, { ...shown, scroll: scroll < rows ? scroll : 0 });
  }
  const server = requireServer(state, "hoverProvider", "show documentation");
  const question = { server, method: "textDocument/hover", params: thisPosition(state) };
  return query<Hover>(state, question, (state, answer) => {
    const { buffer, window: { cursor } } = state;
    const documentation = answer ? renderHover(state, answer.contents) : [];
    const blocks = joinBlocks([describeProblems(buffer, cursor, cursor), documentation]);
    return blocks.length > 0
      ? showCard(state, blocks)
      : remark(state, "Nothing is known about this");
  });
}

export function closeCardOnKey(state: State, before: State): State {
  const shown = card.get(state);
  const typed = state.typed.inputs !== before.typed.inputs && shown === card.get(before);
  return shown && (typed || !shownCard(state)) ? card.set(state, undefined) : state;
}

export function cardPopups(state: State): Popup[] {
  const shown = shownCard(state);
  if (!shown) return [];
  const rows = cardRows(state, shown);
  return [{
    place: { kind: "text", offset: shown.cursor, prefer: "below" },
    row: (index) => rows[index],
    rowCount: rows.length,
    scroll: shown.scroll,
    footer: rows.length > pageHeight(state) ? "K scrolls" : undefined,
  }];
}
