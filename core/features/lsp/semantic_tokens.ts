/** A server's colours for names, painted over those of the grammar. */
import type { Range, SemanticTokens } from "vscode-languageserver-protocol";
import type { Rope } from "../../base/rope/rope.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { annotations } from "./annotations.ts";
import { toOffset } from "./positions.ts";
import { type Question, thisDocument } from "./query.ts";
import type { Server } from "./servers.ts";

type Token = Extract<Decoration, { kind: "highlight" }>;

/** Strings, operators and plain variables are left to the grammar, which knows more kinds of them. */
export const TOKEN_ROLES: ReadonlyMap<string, string> = new Map(Object.entries({
  namespace: "module",
  type: "type",
  class: "type",
  enum: "type",
  interface: "type",
  struct: "type",
  typeParameter: "type",
  parameter: "variable.parameter",
  property: "property",
  enumMember: "constant",
  function: "function",
  method: "function.method",
  macro: "function.macro",
  decorator: "attribute",
  label: "label",
  keyword: "keyword",
  modifier: "keyword",
  comment: "comment",
  number: "number",
}));

/** A server that cannot answer for a range is asked only about texts shorter than this. */
const MAX_WHOLE = 300_000;
const NUMBERS_IN_A_TOKEN = 5;

function question(state: State, server: Server, range: Range): Question | undefined {
  const { range: byRange, full } = server.capabilities.semanticTokensProvider ?? {};
  const params = thisDocument(state);
  if (byRange) {
    return { server, method: "textDocument/semanticTokens/range", params: { ...params, range } };
  }
  const fits = full && state.buffer.text.length <= MAX_WHOLE;
  return fits ? { server, method: "textDocument/semanticTokens/full", params } : undefined;
}

/** Each token's line and column are counted from those of the one before. */
function read(
  { data }: SemanticTokens,
  text: Rope,
  { start, end }: Range,
  server: Server,
): Token[] {
  const roles = server.capabilities.semanticTokensProvider?.legend.tokenTypes
    .map((type) => TOKEN_ROLES.get(type)) ?? [];
  const tokens: Token[] = [];
  let [line, character] = [0, 0];
  for (let at = 0; at < data.length && line <= end.line; at += NUMBERS_IN_A_TOKEN) {
    line += data[at];
    character = (data[at] === 0 ? character : 0) + data[at + 1];
    const role = roles[data[at + 3]];
    if (role === undefined || line < start.line) continue;
    const from = toOffset(text, { line, character });
    const to = toOffset(text, { line, character: character + data[at + 2] });
    if (from < to) tokens.push({ kind: "highlight", from, to, role });
  }
  return tokens;
}

export const semanticTokens = annotations<SemanticTokens, Token>({
  capability: "semanticTokensProvider",
  isOn: ({ semantictokens }) => semantictokens,
  question,
  read,
});

export function decorateTokens(state: State, view: VisibleText): Decoration[] {
  return state.options.syntaxcolors ? semanticTokens.visible(view) : [];
}
