/** Breakpoints follow their lines while a file is open, and are stored by line number. */
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { clampLine, startOfLine } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { type Buffer, isModified } from "../../engine/buffer/buffer.ts";
import { allBuffers, bufferWithPath, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { needsSignColumn } from "../../layout/signs.ts";
import {
  changeDocument,
  readDocument,
  type StoredDocument,
} from "../../workbench/store/document.ts";
import {
  listOf,
  natural,
  optional,
  recordOf,
  tableOf,
  text,
} from "../../workbench/store/shapes.ts";
import { call, session } from "./session.ts";

export interface Breakpoint {
  /** Counted from 0. */
  readonly line: number;
  readonly condition: string | undefined;
  /** It prints this, with each `{expression}` filled in, and does not stop. */
  readonly log: string | undefined;
}

type ByPath = Readonly<Record<string, readonly Breakpoint[]>>;

export const BREAKPOINTS: StoredDocument<ByPath> = {
  name: "breakpoints",
  version: 1,
  empty: {},
  parse: tableOf(
    listOf(recordOf<Breakpoint>({ line: natural, condition: optional(text), log: optional(text) })),
  ),
};

/** As the files on disk have them. */
const stored = stateField<ByPath>({});

interface Placed extends Omit<Breakpoint, "line"> {
  readonly at: number;
  /** The adapter has found no code for it. */
  readonly refused?: boolean;
}

export const placed = bufferField<readonly Placed[]>(
  [],
  (points, change, text) =>
    points.map((point) => ({
      ...point,
      at: startOfLine(text, Math.min(change.map(point.at, 1), text.length - 1)),
    })),
);

/** Of two that edits have brought to one line, the first counts. */
function pointsIn(buffer: Buffer): Breakpoint[] {
  return placed.get(buffer)
    .filter(({ at }, index, all) => all.findIndex((other) => other.at === at) === index)
    .map(({ at, condition, log }) => ({ line: buffer.text.lineAt(at), condition, log }));
}

function withPoints(buffer: Buffer, points: readonly Breakpoint[]): Buffer {
  const { text } = buffer;
  const place = ({ line, ...rest }: Breakpoint): Placed => ({
    ...rest,
    at: text.lineStart(clampLine(text, line)),
  });
  return needsSignColumn.setIn(placed.setIn(buffer, points.map(place)), points.length > 0);
}

export function breakpointsOf(state: State, path: string): readonly Breakpoint[] {
  const buffer = bufferWithPath(state, path);
  return buffer ? pointsIn(buffer) : stored.get(state)[path] ?? [];
}

export function pathsWithBreakpoints(state: State): string[] {
  const open = allBuffers(state).flatMap(({ path }) => path ?? []);
  return [...new Set([...open, ...Object.keys(stored.get(state))])]
    .filter((path) => breakpointsOf(state, path).length > 0);
}

export function loadBreakpoints(state: State): State {
  const restore = (state: State, { id, path }: Buffer): State => {
    const points = stored.get(state)[path ?? ""];
    return points ? changeBuffer(state, id, (buffer) => withPoints(buffer, points)) : state;
  };
  const take = (state: State, points: ByPath): State =>
    allBuffers(state).reduce(restore, stored.set(state, points));
  return readDocument(state, BREAKPOINTS, take, request);
}

export function placeBreakpoints(state: State): State {
  const points = stored.get(state)[state.buffer.path ?? ""];
  return points ? { ...state, buffer: withPoints(state.buffer, points) } : state;
}

function store(state: State, path: string, points: readonly Breakpoint[]): State {
  const change = ({ [path]: _old, ...others }: ByPath): ByPath =>
    points.length > 0 ? { ...others, [path]: points } : others;
  return changeDocument(stored.update(state, change), BREAKPOINTS, change);
}

/** After a save, the lines of the buffer are those of the file. */
export function storeMovedBreakpoints(state: State): State {
  const { buffer, buffer: { path } } = state;
  const has = path !== undefined && placed.get(buffer).length > 0 && !isModified(buffer);
  return has ? store(state, path, pointsIn(buffer)) : state;
}

export function setBreakpoints(state: State, path: string, points: readonly Breakpoint[]): State {
  const open = bufferWithPath(state, path);
  if (open) state = changeBuffer(state, open.id, (buffer) => withPoints(buffer, points));
  const saved = store(state, path, points);
  return (session.get(state)?.phase ?? "starting") === "starting"
    ? saved
    : sendBreakpoints(saved, path);
}

/** Without a condition or a message, it takes away any breakpoint that the line has. */
export function toggleBreakpoint(state: State, point: Breakpoint): State {
  const { path } = state.buffer;
  if (path === undefined) throw new UserError("A breakpoint needs a file: save this buffer first");
  const all = breakpointsOf(state, path), others = all.filter(({ line }) => line !== point.line);
  const removes = others.length < all.length && point.condition === undefined &&
    point.log === undefined;
  return setBreakpoints(state, path, removes ? others : [...others, point]);
}

/** `next` runs when the adapter has answered, whatever it says. */
export function sendBreakpoints(
  state: State,
  path: string,
  next: (state: State) => State = (state) => state,
): State {
  const goal = session.get(state)?.goal;
  const own = breakpointsOf(state, path);
  const points = goal?.path === path
    ? [...own.filter(({ line }) => line !== goal.line), {
      line: goal.line,
      condition: undefined,
      log: undefined,
    }]
    : own;
  const breakpoints = points.map(({ line, condition, log }) => ({
    line: line + 1,
    condition,
    logMessage: log,
  }));
  const mark = (
    state: State,
    { breakpoints: answers = [] }: Dap.SetBreakpointsResponse["body"],
  ): State => {
    const refused = points.filter((_, index) => answers[index]?.verified === false).map((
      { line },
    ) => line);
    return markRefused(state, path, refused);
  };
  const body = { source: { path: nativePath(state, path) }, breakpoints };
  return call<Dap.SetBreakpointsResponse["body"]>(
    state,
    "setBreakpoints",
    body,
    (state, answer) => next(mark(state, answer)),
    next,
  );
}

export function markRefused(state: State, path: string, lines: readonly number[]): State {
  const mark = (buffer: Buffer): Buffer =>
    placed.setIn(
      buffer,
      placed.get(buffer).map((point) => ({
        ...point,
        refused: lines.includes(buffer.text.lineAt(point.at)),
      })),
    );
  const open = bufferWithPath(state, path);
  return open ? changeBuffer(state, open.id, mark) : state;
}

export function nativePath({ world }: State, path: string): string {
  return world.windows ? path.replaceAll("/", "\\") : path;
}
