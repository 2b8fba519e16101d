import type {
  DocumentSymbol,
  SymbolInformation,
  WorkspaceSymbol,
} from "vscode-languageserver-protocol";
import { fuzzyMatch } from "../../base/fuzzy/identifiers.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import type { Search } from "../../workbench/picker/picker.ts";
import { fromPosition, type LabelledLocation, pickLocation } from "./locations.ts";
import { toPath } from "./positions.ts";
import { inquire, query, thisDocument } from "./query.ts";
import { brief, requireServer } from "./servers.ts";

/** By the protocol's `SymbolKind`, from 1. */
const KINDS = ("file module namespace package class method property field construct enum " +
  "interface function variable constant string number boolean array object key null member " +
  "struct event operator type").split(" ");

const KIND_WIDTH = 10;
const NAME_LENGTH = 120;
const UNMATCHED = Number.MAX_SAFE_INTEGER;

function symbolPlaces(
  symbols: readonly (DocumentSymbol | SymbolInformation | WorkspaceSymbol)[],
  here: string | undefined,
  outer: string = "",
): LabelledLocation[] {
  return symbols.flatMap((symbol) => {
    const label = outer + brief(symbol.name, NAME_LENGTH);
    const badge = { text: (KINDS[symbol.kind - 1] ?? "").padEnd(KIND_WIDTH), role: "ui.muted" };
    if ("location" in symbol) {
      const { location } = symbol;
      const path = toPath(location.uri);
      const start = "range" in location ? location.range.start : { line: 0, character: 0 };
      return path === undefined ? [] : [{ path, position: fromPosition(start), label, badge }];
    }
    const position = fromPosition(symbol.selectionRange.start);
    const inner = symbolPlaces(symbol.children ?? [], here, `${label}.`);
    return [{ path: here ?? "", position, label, badge }, ...inner];
  });
}

export function pickDocumentSymbol(state: State): State {
  const server = requireServer(state, "documentSymbolProvider", "list the symbols");
  const question = { server, method: "textDocument/documentSymbol", params: thisDocument(state) };
  return query<DocumentSymbol[] | SymbolInformation[]>(state, question, (state, symbols) => {
    const places = symbolPlaces(symbols ?? [], state.buffer.path)
      .sort((a, b) => a.position.line - b.position.line);
    if (places.length === 0) return remark(state, "No symbols in this buffer");
    return pickLocation(state, "Symbols", places);
  });
}

export function pickWorkspaceSymbol(state: State): State {
  const server = requireServer(state, "workspaceSymbolProvider", "search the symbols");
  const search: Search<LabelledLocation> = (state, text, onBatch, onRefusal) => {
    const question = { server, method: "workspace/symbol", params: { query: text } };
    return inquire<WorkspaceSymbol[]>(state, question, (state, symbols) => {
      const ranked = symbolPlaces(symbols ?? [], undefined)
        .map((item) => ({ item, match: fuzzyMatch(text, item.label) }))
        .sort((a, b) => (a.match?.penalty ?? UNMATCHED) - (b.match?.penalty ?? UNMATCHED));
      const matches = ranked.map(({ item, match }) => ({ item, marks: match?.positions ?? [] }));
      return onBatch(state, { matches });
    }, onRefusal);
  };
  return pickLocation(state, "Symbols in the project", search);
}
