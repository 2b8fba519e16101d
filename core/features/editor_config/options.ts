/** Turns EditorConfig's properties into the buffer's options. A senseless value is left out. */
import { setOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { knownFile } from "../../workbench/files/disk.ts";
import { setDefaultFormat } from "../../workbench/files/format_defaults.ts";
import type { FileFormat } from "../../workbench/files/requests.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import type { Properties } from "./requests.ts";

const WIDEST_INDENT = 64;
const WIDEST_LINE = 10_000;

const LINE_ENDS: ReadonlyMap<string | undefined, Partial<FileFormat>> = new Map([
  ["lf", { fileformat: "unix" }],
  ["crlf", { fileformat: "dos" }],
  ["cr", { fileformat: "mac" }],
]);

const CHARSETS: ReadonlyMap<string | undefined, Partial<FileFormat>> = new Map([
  ["utf-8-bom", { fileencoding: "utf-8", bomb: true }],
  ...["utf-8", "latin1", "utf-16le", "utf-16be"].map((name): [string, Partial<FileFormat>] => [
    name,
    { fileencoding: name, bomb: false },
  ]),
]);

function widthOf(value: string | undefined, widest: number): number | undefined {
  const width = Number(value);
  return Number.isInteger(width) && width > 0 && width <= widest ? width : undefined;
}

function applyIndent(state: State, properties: Properties): State {
  const [style, size] = [properties.get("indent_style"), properties.get("indent_size")];
  const shiftwidth = size === "tab" ? 0 : widthOf(size, WIDEST_INDENT);
  const tabstop = widthOf(properties.get("tab_width"), WIDEST_INDENT) ?? shiftwidth;
  if (style === "tab" || (style === "space" && languageOf(state)?.tabs !== "required")) {
    const guessed = state.buffer.options.shiftwidth || state.options.shiftwidth;
    state = setOption(state, "expandtab", style === "space", "local");
    state = setOption(state, "shiftwidth", style === "space" ? guessed : 0, "local");
  }
  if (tabstop) state = setOption(state, "tabstop", tabstop, "local");
  return shiftwidth === undefined ? state : setOption(state, "shiftwidth", shiftwidth, "local");
}

/** `gq` keeps to the column, but typing wraps only where it did before. */
function applyLineLength(state: State, properties: Properties): State {
  const length = properties.get("max_line_length");
  const width = length === "off" ? 0 : widthOf(length, WIDEST_LINE);
  if (width === undefined) return state;
  const { textwidth, formatoptions } = state.buffer.options;
  if (textwidth === 0 && width > 0) {
    state = setOption(state, "formatoptions", formatoptions.replace(/[tc]/g, ""), "local");
  }
  state = setOption(state, "textwidth", width, "local");
  return setOption(state, "colorcolumn", width > 0 ? `${width}` : "", "local");
}

/** An empty file has no line ends yet, but a byte-order mark would change it. */
function applyFormat(state: State, properties: Properties): State {
  const ends = LINE_ENDS.get(properties.get("end_of_line"));
  const charset = knownFile.get(state.buffer) ? {} : CHARSETS.get(properties.get("charset"));
  return setDefaultFormat(state, { ...ends, ...charset });
}

export function applyProperties(state: State, properties: Properties): State {
  if (properties.get("trim_trailing_whitespace") === "false") {
    state = setOption(state, "trimwhitespace", false, "local");
  }
  if (properties.get("insert_final_newline") === "false") {
    state = setOption(state, "fixendofline", false, "local");
  }
  return applyFormat(applyLineLength(applyIndent(state, properties), properties), properties);
}
