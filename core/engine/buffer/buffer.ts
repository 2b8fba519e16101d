import type { MarkedLines } from "./marked_lines.ts";
import type { BufferSlot } from "../field.ts";
import type { State } from "../state.ts";
import { relativeTo } from "../../base/path.ts";
import { formatOptions } from "../options/files.ts";
import {
  type BufferOptions,
  localOptions,
  type Options,
  type WindowOptions,
} from "../options/table.ts";
import { Rope } from "../../base/rope/rope.ts";
import { lastLine, NEWLINE, type Position } from "../../base/text/lines.ts";
import { type Scroll, UNSCROLLED } from "../window/window.ts";
import type { ChangeLog } from "./change_log.ts";
import { createHistory, type History } from "./history.ts";
import type { LineUndo } from "./line_undo.ts";

export interface Content {
  /** Every line ends with "\n", the last one too. */
  readonly text: Rope;
  /** There is no line at all, as in an empty file. `text` is then one empty line to stand on. */
  readonly lineless: boolean;
}

/** A text with the options that say how it is stored. */
export interface Snapshot extends Content {
  readonly options: BufferOptions;
}

export type Marks = ReadonlyMap<string, Position>;

/** What stands in for a file behind a buffer such as the explorer's. */
export interface Driver {
  readonly name: string;
  /** Without it, the buffer is never modified and `:w` needs a file name. */
  readonly write?: (state: State, force: boolean) => State;
  /** Takes the place of `:quit`, unless it gives `undefined`. */
  readonly quit?: (state: State, force: boolean) => State | undefined;
  readonly reload?: (state: State) => State;
}

export interface Buffer extends Content {
  readonly id: number;
  /** Absolute, with forward slashes. */
  readonly path: string | undefined;
  /** Shown in place of the path. */
  readonly title: string | undefined;
  /** `:ls` shows it, and `:bn` visits it. */
  readonly listed: boolean;
  readonly driver: Driver | undefined;
  /** The share of a large file read so far, from 0 to 1, until all of it is in `text`. */
  readonly loading: number | undefined;
  /** What the file holds, and in which format. */
  readonly saved: Snapshot;
  /** Until the next read or write: `:set modified`, or the text that `:set nomodified` excused. */
  readonly declared: "modified" | Snapshot | undefined;

  /** Goes up by one with each change, undo included. */
  readonly version: number;
  readonly log: ChangeLog;
  readonly history: History;
  readonly lineUndo: LineUndo | undefined;

  readonly marks: Marks;
  /** While `:g` runs here. */
  readonly markedLines: MarkedLines | undefined;
  /** The `[` and `]` marks. Every edit sets them, so they never need mapping. */
  readonly changeStart: number;
  readonly changeEnd: number;
  /** The `.` mark, which is also the newest entry of the change list. */
  readonly lastEdit: number | undefined;
  /** The older entries of the change list. */
  readonly changeList: readonly Position[];

  /** Where the last window to leave this buffer was, and when, as a count of buffer switches. */
  readonly left: { readonly cursor: Position; readonly scroll: Scroll; readonly order: number };
  readonly options: BufferOptions;
  /** What its language or `:setlocal` asks of the windows that show it. */
  readonly windowOptions: Partial<WindowOptions>;
  readonly fields: readonly (BufferSlot | undefined)[];
}

const ONE_LINE = Rope.from("\n");

/** The content for `text`, whose last line is given a break if it lacks one. */
export function contentOf(text: Rope): Content {
  if (text.length === 0) return { text: ONE_LINE, lineless: true };
  const ended = text.charCodeAt(text.length - 1) === NEWLINE;
  return { text: ended ? text : text.append("\n"), lineless: false };
}

/** An unnamed, unmodified buffer without history. */
export function createBuffer(id: number, globals: Options, initial: Rope = Rope.empty): Buffer {
  const content = contentOf(initial);
  const options = localOptions(globals, "buffer");
  return {
    id,
    path: undefined,
    title: undefined,
    listed: true,
    driver: undefined,
    loading: undefined,
    text: content.text,
    lineless: content.lineless,
    saved: { ...content, options },
    declared: undefined,
    version: 0,
    log: undefined,
    history: createHistory(content),
    lineUndo: undefined,
    marks: new Map(),
    markedLines: undefined,
    changeStart: 0,
    changeEnd: content.text.lineStart(lastLine(content.text)),
    lastEdit: undefined,
    changeList: [],
    left: { cursor: { line: 0, column: 0 }, scroll: UNSCROLLED, order: 0 },
    options,
    windowOptions: {},
    fields: [],
  };
}

export function updateBuffer(state: State, changes: Partial<Buffer>): State {
  return { ...state, buffer: { ...state.buffer, ...changes } };
}

const FORMAT = Object.keys(formatOptions) as readonly (keyof typeof formatOptions)[];

/** Comparing two versions of equal length may read them, so the verdicts are remembered. */
const comparisons = new WeakMap<Rope, WeakMap<Rope, boolean>>();

function hasSameLines({ text, lineless }: Content, earlier: Content): boolean {
  if (lineless !== earlier.lineless || text.length !== earlier.text.length) return false;
  if (text === earlier.text) return true;
  const verdicts = comparisons.get(earlier.text) ?? new WeakMap<Rope, boolean>();
  const verdict = verdicts.get(text) ?? text.equals(earlier.text);
  comparisons.set(earlier.text, verdicts.set(text, verdict));
  return verdict;
}

function hasSameFormat({ options }: Snapshot, earlier: Snapshot): boolean {
  return FORMAT.every((name) => options[name] === earlier.options[name]);
}

/** Whether its path names a file that it was read from, and is written to. */
export function hasFile({ path, driver, options: { buftype } }: Buffer): boolean {
  return path !== undefined && !driver &&
    (buftype === "" || buftype === "nowrite" || buftype === "help");
}

/** Whether it is never written, so that no change to it counts. */
export function isScratch({ driver, options: { buftype } }: Buffer): boolean {
  return driver ? !driver.write : buftype !== "" && buftype !== "acwrite" && buftype !== "help";
}

/** Whether saving would change the file. Undoing or retyping an edit makes it false again. */
export function differsFromFile(buffer: Buffer): boolean {
  const { saved } = buffer;
  if (isScratch(buffer)) return false;
  return !hasSameFormat(buffer, saved) || !hasSameLines(buffer, saved);
}

/**
 * Vim's 'modified', which decides what is shown, refused and saved. The user can overrule it, so
 * what must know the truth about the file asks `differsFromFile`.
 */
export function isModified(buffer: Buffer): boolean {
  const { declared, saved } = buffer;
  if (declared === undefined) return differsFromFile(buffer);
  if (isScratch(buffer)) return false;
  if (declared === "modified" || !hasSameFormat(buffer, declared)) return true;
  return !hasSameLines(buffer, declared) && !hasSameLines(buffer, saved);
}

/** Whether reading the file again would take something from the user. */
export function holdsChanges(buffer: Buffer): boolean {
  return isModified(buffer) || differsFromFile(buffer);
}

/** `:set modified` and `:set nomodified`. */
export function declareModified(state: State, modified: boolean): State {
  const { text, lineless, options } = state.buffer;
  if (modified === differsFromFile(state.buffer)) {
    return updateBuffer(state, { declared: undefined });
  }
  return updateBuffer(state, { declared: modified ? "modified" : { text, lineless, options } });
}

/** A path as the user would type it: from the working folder, or from `~`. */
export function shortPath({ world }: State, path: string): string {
  const [fromHere, fromHome] = [relativeTo(world.cwd, path), relativeTo(world.home, path)];
  if (fromHere !== path && fromHere !== "") return fromHere;
  return fromHome !== path && fromHome !== "" && world.home.length > 1 ? `~/${fromHome}` : path;
}

export function bufferName(state: State, { title, path }: Buffer): string {
  return title ?? (path === undefined ? "[No Name]" : shortPath(state, path));
}
