import { remark } from "../../engine/message.ts";
import { NORMAL, type State } from "../../engine/state.ts";
import { additions, type KeyTable } from "../../engine/keys/entry.ts";
import { setOption } from "../../engine/options/access.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import { pickFromOutline } from "../syntax/outline.ts";
import { hover, showCard } from "./hover.ts";
import { goToRelated } from "./navigation.ts";
import {
  describeProblems,
  goToProblem,
  pickBufferProblems,
  pickProjectProblems,
} from "./problem_list.ts";
import { pickCalls } from "./call_hierarchy.ts";
import { codeActions } from "./code_actions.ts";
import { rename } from "./rename.ts";
import { type Capability, serverWith } from "./servers.ts";
import { toggleSignature } from "./signature.ts";
import { pickDocumentSymbol, pickWorkspaceSymbol } from "./symbols.ts";

/** For keys that mean something in Vim, which they go on meaning without a server. */
function offered(capability: Capability): (state: State) => boolean {
  return (state) => additions(state) && serverWith(state, capability) !== undefined;
}

function showLineProblems(state: State): State {
  const { buffer, buffer: { text }, window: { cursor } } = state;
  const rows = describeProblems(buffer, startOfLine(text, cursor), endOfLine(text, cursor));
  return rows.length > 0 ? showCard(state, rows) : remark(state, "No problems in this line");
}

function visitProblem(state: State, steps: number): State {
  const moved = goToProblem(state, steps);
  const { buffer, window: { cursor } } = moved;
  return moved.failure ? moved : showCard(moved, describeProblems(buffer, cursor, cursor));
}

function actOnSelection(state: State): State {
  const { buffer: { text }, window: { cursor }, mode } = state;
  if (mode.kind !== "visual") return state;
  const [first, last] = [Math.min(cursor, mode.anchor), Math.max(cursor, mode.anchor)];
  const extent = mode.shape === "line"
    ? { from: startOfLine(text, first), to: endOfLine(text, last) }
    : { from: first, to: nextGrapheme(text, last) };
  return codeActions({ ...state, mode: NORMAL }, extent);
}

export const normalKeys: KeyTable = {
  K: {
    help: "Show documentation; again to scroll it",
    when: (state) => additions(state) && state.buffer.options.keywordprg === "man",
    run: hover,
  },
  gd: {
    help: "Go to the definition",
    when: offered("definitionProvider"),
    run: (state) => goToRelated(state, "definition"),
  },
  gD: {
    help: "Go to the declaration",
    when: offered("declarationProvider"),
    run: (state) => goToRelated(state, "declaration"),
  },
  grt: {
    help: "Go to the type's definition",
    when: additions,
    run: (state) => goToRelated(state, "typeDefinition"),
  },
  gri: {
    help: "Go to the implementation",
    when: additions,
    run: (state) => goToRelated(state, "implementation"),
  },
  grr: {
    help: "List the references",
    when: additions,
    run: (state) => goToRelated(state, "references"),
  },
  grc: { help: "List the callers", when: additions, run: (state) => pickCalls(state, "incoming") },
  grC: {
    help: "List the calls in the function",
    when: additions,
    run: (state) => pickCalls(state, "outgoing"),
  },
  grn: { help: "Rename the symbol", when: additions, run: (state) => rename(state) },
  gra: {
    help: "List code actions",
    when: additions,
    run: (state) => codeActions(state, { from: state.window.cursor, to: state.window.cursor }),
  },
  "<Leader>s": {
    help: "Symbols in this buffer, from its server or else its syntax tree",
    aliases: ["gO"],
    when: additions,
    run: (state) =>
      serverWith(state, "documentSymbolProvider")
        ? pickDocumentSymbol(state)
        : pickFromOutline(state),
  },
  "<Leader>S": { help: "Symbols in the project", run: pickWorkspaceSymbol },
  "]d": {
    help: "Next problem",
    when: additions,
    run: (state, { count }) => visitProblem(state, count),
  },
  "[d": {
    help: "Previous problem",
    when: additions,
    run: (state, { count }) => visitProblem(state, -count),
  },
  "<C-w>d": { help: "Show this line's problems", when: additions, run: showLineProblems },
  "<Leader>d": { help: "Problems in this buffer", run: pickBufferProblems },
  "<Leader>D": { help: "Problems in the project", run: pickProjectProblems },
  "<Leader>i": {
    help: "Show or hide inlay hints",
    run: (state) => setOption(state, "inlayhints", !state.buffer.options.inlayhints),
  },
};

export const visualKeys: KeyTable = {
  gra: { help: "List code actions for the selection", when: additions, run: actOnSelection },
};

export const insertKeys: KeyTable = {
  "<C-s>": { help: "Show or hide the call's signature", when: additions, run: toggleSignature },
};
