/** What the status line says. */
import { type Buffer, bufferName, isModified } from "../engine/buffer/buffer.ts";
import { bufferOf } from "../engine/buffer/buffer_list.ts";
import { modeName, type State } from "../engine/state.ts";
import { type Progress, progressOf } from "../engine/tasks.ts";
import { spellKeys } from "../engine/keys/key.ts";
import { lastLine } from "../base/text/lines.ts";
import { isSelectMode } from "./selecting.ts";
import type { Window } from "../engine/window/window.ts";
import type { Styled } from "../engine/decoration.ts";
import { fileIcon } from "./icons.ts";
import { stateField } from "../engine/field.ts";
import { isDue } from "../engine/dependency.ts";

export interface Status {
  /** Only the focused window has one. */
  readonly mode: Styled | undefined;
  readonly name: string;
  readonly flags: readonly Styled[];
  /** On a narrow screen these give way, the last first. */
  readonly left: readonly Styled[];
  readonly right: readonly Styled[];
  readonly position: string;
}

/** In a custom tab line, a click on it goes to the tab page `tab`. */
export interface BarPiece extends Styled {
  readonly tab?: number;
}

/** What 'statusline', 'tabline' and 'titlestring' gave when they were last worked out. */
export interface CustomBars {
  readonly windowRows: ReadonlyMap<number, readonly BarPiece[]>;
  readonly tabRow?: readonly BarPiece[];
  readonly title?: string;
}

export const customBars = stateField<CustomBars>({ windowRows: new Map() });

const VISUAL_NAMES = { char: "VISUAL", line: "V-LINE", block: "V-BLOCK" } as const;
const SELECT_NAMES = { char: "SELECT", line: "S-LINE", block: "S-BLOCK" } as const;
const LONGEST_PENDING = 12;

export function modeLabel(state: State): Styled {
  const { mode, commandLine } = state;
  if (commandLine) {
    return {
      text: /^[/?]$/.test(commandLine.prompt) ? "SEARCH" : "COMMAND",
      role: "ui.mode.command",
    };
  }
  const own = state.registry.modes[modeName(state)]?.label;
  if (own) return own;
  switch (mode.kind) {
    case "normal":
      return { text: mode.suspended ? "(INSERT)" : "NORMAL", role: "ui.mode.normal" };
    case "visual":
      return {
        text: (isSelectMode(state) ? SELECT_NAMES : VISUAL_NAMES)[mode.shape],
        role: "ui.mode.visual",
      };
    case "insert":
      return mode.replace
        ? { text: "REPLACE", role: "ui.mode.replace" }
        : { text: "INSERT", role: "ui.mode.insert" };
  }
}

/** The cursor's line and character, counted from 1. */
export function positionLabel({ text }: Buffer, { cursor }: Window): string {
  const line = text.lineAt(cursor);
  const start = text.lineStart(line);
  const isPlain = text.plainUntil(start, cursor) === cursor;
  const column = isPlain ? cursor - start : text.offsetToChar(cursor) - text.offsetToChar(start);
  return `${line + 1}:${column + 1}`;
}

/** What the user is in the middle of: a recording, or the keys of a command. */
export function activityItems({ recording, pending, held }: State): Styled[] {
  const items: Styled[] = [];
  if (recording) {
    items.push({ text: `recording @${recording.register}`, role: "ui.status.recording" });
  }
  if (pending.length + held.length > 0) {
    items.push({ text: spellKeys([...pending, ...held].slice(-LONGEST_PENDING)) });
  }
  return items;
}

export function statusOf(state: State, window: Window): Status {
  const buffer = bufferOf(state, window);
  const isFocused = window.id === state.window.id;
  const left: Styled[] = [];
  const right: Styled[] = isFocused ? activityItems(state) : [];
  for (const status of state.registry.routines("status")) {
    if (!isDue(status, state, window, buffer)) continue;
    for (const item of status.run(state, window, buffer)) {
      (item.side === "left" ? left : right).push(item);
    }
  }
  const { filetype } = buffer.options;
  const share = Math.floor(
    100 * (buffer.text.lineAt(window.cursor) + 1) / (lastLine(buffer.text) + 1),
  );
  // A terminal's screen hides the text that these would count in.
  const hasPlace = buffer.options.buftype !== "terminal" ||
    !state.registry.all("surface").some((source) => source(state, window, buffer));
  for (const text of [filetype, hasPlace && `${share}%`]) {
    if (text) right.push({ text, role: "ui.status.muted" });
  }
  const name = bufferName(state, buffer);
  return {
    mode: isFocused ? modeLabel(state) : undefined,
    name: fileIcon(state, name) + name,
    flags: flagsOf(buffer, isFocused ? progressOf(state) : undefined),
    left,
    right,
    position: hasPlace ? positionLabel(buffer, window) : "",
  };
}

function flagsOf(buffer: Buffer, awaited: Progress | undefined): Styled[] {
  const flags: Styled[] = [];
  if (isModified(buffer)) flags.push({ text: "[+]", role: "ui.status.modified" });
  if (buffer.options.readonly) flags.push({ text: "[RO]", role: "ui.status.muted" });
  const { loading } = buffer;
  const progress = loading === undefined ? awaited : { doing: "loading", share: loading };
  if (progress) {
    const share = progress.share === 0 ? "" : ` ${Math.floor(progress.share * 100)}%`;
    flags.push({ text: progress.doing + share, role: "ui.status.muted" });
  }
  return flags;
}
