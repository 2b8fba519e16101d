import type { SignatureHelp, SignatureInformation } from "vscode-languageserver-protocol";
import { documentationRows } from "../completion/documentation.ts";
import type { Block } from "../completion/markdown.ts";
import { debouncer } from "../../engine/debounce.ts";
import { stateField } from "../../engine/field.ts";
import { cancel } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { startOfLine } from "../../base/text/lines.ts";
import type { Popup } from "../../engine/decoration.ts";
import { renderDocumentation } from "./markup.ts";
import { startInquiry, thisPosition } from "./query.ts";
import { requireServer, serverWith } from "./servers.ts";

/** Set from the first request until the cursor has left the call. */
interface Signature {
  readonly request: number;
  /** Where the popup stands, so that it holds still while arguments are typed. */
  readonly column: number;
  readonly blocks: readonly Block[];
  readonly footer?: string;
}

/** How much of what one update has typed is searched for a trigger. */
const LOOK_BACK = 100;
const PARAMETER_ROWS = 2;

export const signature = stateField<Signature | undefined>(undefined);
const afterPause = debouncer(80);

function parameterRange({ label, parameters }: SignatureInformation, active: number): number[] {
  let range = [0, label.indexOf("(") + 1];
  if (!parameters?.[active]) return [0, 0];
  for (const { label: name } of parameters.slice(0, active + 1)) {
    const start = typeof name === "string" ? label.indexOf(name, range[1]) : name[0];
    if (start < 0) return [0, 0];
    range = [start, typeof name === "string" ? start + name.length : name[1]];
  }
  return range;
}

function describe(state: State, help: SignatureHelp): Pick<Signature, "blocks" | "footer"> {
  const { signatures } = help;
  const index = signatures[help.activeSignature ?? 0] ? help.activeSignature ?? 0 : 0;
  const shown = signatures[index];
  const active = shown.activeParameter ?? help.activeParameter ?? 0;
  const [from, to] = parameterRange(shown, active);
  const part = (from: number, to?: number): string =>
    shown.label.slice(from, to).replace(/\s+/g, " ");
  const line = [{ text: part(0, from) }, { text: part(from, to), role: "ui.popup.match" }, {
    text: part(to),
  }];
  const notes = renderDocumentation(state, shown.parameters?.[active]?.documentation);
  const footer = signatures.length > 1 ? `${index + 1}/${signatures.length}` : undefined;
  return { blocks: [line, ...notes.slice(0, PARAMETER_ROWS)], footer };
}

function close(state: State): State {
  const open = signature.get(state);
  return open ? signature.set(cancel(state, open.request), undefined) : state;
}

function refresh(state: State): State {
  const server = serverWith(state, "signatureHelpProvider");
  if (!server || state.mode.kind !== "insert") return close(state);
  const { buffer: { text }, window: { cursor } } = state;
  const known = signature.get(state) ?? { column: cursor - startOfLine(text, cursor), blocks: [] };
  const question = { server, method: "textDocument/signatureHelp", params: thisPosition(state) };
  const sent = startInquiry<SignatureHelp>(
    close(state),
    question,
    (state, help) =>
      signature.update(
        state,
        (open) =>
          open && help?.signatures.length ? { ...open, ...describe(state, help) } : undefined,
      ),
  );
  return signature.set(sent.state, { ...known, request: sent.id });
}

export function toggleSignature(state: State): State {
  requireServer(state, "signatureHelpProvider", "show the signature");
  return signature.get(state) ? close(state) : refresh(state);
}

/** Asks after a "(" or ",", and again whenever the cursor has moved while a signature shows. */
export function followSignature(state: State, before: State): State {
  if (state.mode.kind !== "insert") return close(state);
  const { buffer, window: { cursor } } = state;
  if (cursor === before.window.cursor) return state;
  if (signature.get(state)) {
    return afterPause(state, (state) => signature.get(state) ? refresh(state) : state);
  }
  if (!buffer.options.autocomplete || buffer.version === before.buffer.version) return state;
  const provider = serverWith(state, "signatureHelpProvider")?.capabilities.signatureHelpProvider;
  if (!provider) return state;
  const began = Math.max(before.window.cursor, state.mode.start);
  const from = Math.max(0, Math.min(began, cursor - 1), cursor - LOOK_BACK);
  const typed = buffer.text.sliceString(from, cursor);
  const triggered = provider.triggerCharacters?.some((character) => typed.includes(character));
  return triggered ? afterPause(state, refresh) : state;
}

export function signaturePopups(state: State): Popup[] {
  const shown = signature.get(state);
  if (!shown || shown.blocks.length === 0) return [];
  const { buffer: { text }, window: { cursor } } = state;
  const rows = documentationRows(state, shown.blocks);
  const offset = Math.min(startOfLine(text, cursor) + shown.column, cursor);
  return [{
    place: { kind: "text", offset, prefer: "above" },
    row: (index) => rows[index],
    rowCount: rows.length,
    wrap: true,
    footer: shown.footer,
  }];
}
