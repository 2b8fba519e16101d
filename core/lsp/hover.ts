import type { Hover } from "vscode-languageserver-protocol";
import { colorCode, documentationRows } from "../completion/documentation.ts";
import type { Block } from "../completion/markdown.ts";
import { stateField } from "../engine/field.ts";
import { remark } from "../engine/message.ts";
import type { State } from "../engine/state.ts";
import type { Rope } from "../rope/rope.ts";
import type { Popup } from "../view/decoration.ts";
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

const SCROLL_STEP = 4;
const SHORT_CARD = 8;

const card = stateField<Card | undefined>(undefined);

function shownCard(state: State): Card | undefined {
  const shown = card.get(state);
  const current = shown?.text === state.buffer.text && shown.cursor === state.window.cursor;
  return current && state.mode.kind === "normal" && !state.commandLine ? shown : undefined;
}

export function showCard(state: State, blocks: readonly Block[]): State {
  const shown = { blocks, text: state.buffer.text, cursor: state.window.cursor, scroll: 0 };
  return colorCode(card.set(state, shown), blocks);
}

/** Shows the documentation and the problems at the cursor, or scrolls them if they show. */
export function hover(state: State): State {
  const shown = shownCard(state);
  const rows = documentationRows(state, shown?.blocks ?? []).length;
  if (shown && rows > SHORT_CARD) {
    const scroll = shown.scroll + SCROLL_STEP;
    return card.set(state, { ...shown, scroll: scroll < rows ? scroll : 0 });
  }
  const server = requireServer(state, "hoverProvider", "show documentation");
  const question = { server, method: "textDocument/hover", params: thisPosition(state) };
  return query<Hover>(state, question, (state, answer) => {
    const { buffer, window: { cursor } } = state;
    const documentation = answer ? renderHover(answer.contents) : [];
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
  const rows = documentationRows(state, shown.blocks);
  return [{
    place: { kind: "text", offset: shown.cursor, prefer: "below" },
    row: (index) => rows[index],
    rowCount: rows.length,
    scroll: shown.scroll,
    wrap: true,
    footer: rows.length > SHORT_CARD ? "K scrolls" : undefined,
  }];
}
