/** Checks what a plugin sends, and words what it is sent. */
import type { Rope } from "../../base/rope/rope.ts";
import { lastLine, offsetAt, type Position } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { type Buffer, isModified } from "../../engine/buffer/buffer.ts";
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import { literalRole } from "../../engine/decoration.ts";
import type { State } from "../../engine/state.ts";
import {
  natural,
  optional,
  position,
  recordOf,
  type Shape,
  text,
} from "../../workbench/store/shapes.ts";
import type { BufferInfo, Jute, Look, Range, Version } from "./api.ts";
import type { Plugin, Run } from "./plugin.ts";

export interface Caller extends Plugin {
  readonly run: Run;
  /** Gives the call its result, at once or in a later step. Without that, it has none. */
  readonly answer: (state: State, result: unknown) => State;
  /** Has the plugin run one of its handlers, and goes on with the result. Keys wait meanwhile. */
  readonly invoke: (
    state: State,
    handler: number,
    args: readonly unknown[],
    next?: (state: State, result: unknown) => State,
    limit?: Limit,
  ) => State;
}

export interface Limit {
  readonly milliseconds: number;
  readonly onTimeout: (state: State) => State;
}

export interface Method {
  /** It may move the user, so in the background it waits for Normal mode. */
  readonly disturbs?: boolean;
  readonly run: (state: State, caller: Caller, args: readonly unknown[]) => State;
}

export type Methods = Partial<Record<keyof Jute, Method>>;

export function checked<T>(shape: Shape<T>, data: unknown, what: string): T {
  try {
    return shape(data);
  } catch {
    throw new UserError(`${what} is not of its type: ${JSON.stringify(data)?.slice(0, 100)}`);
  }
}

/** A method whose arguments have these shapes. */
export function method<const Args extends readonly unknown[]>(
  shapes: { readonly [Index in keyof Args]: Shape<Args[Index]> },
  run: (state: State, caller: Caller, ...args: Args) => State,
  disturbs?: "disturbs",
): Method {
  const check = (args: readonly unknown[]): unknown =>
    shapes.map((shape, index) => checked(shape, args[index], `Argument ${index + 1}`));
  return {
    disturbs: disturbs !== undefined,
    run: (state, caller, args) => run(state, caller, ...check(args) as Args),
  };
}

export const anything: Shape<unknown> = (data) => data;
export const handler: Shape<number> = (data) =>
  recordOf<{ handler: number }>({ handler: natural })(data).handler;
export const version = recordOf<Version>({ buffer: natural, version: natural });
export const range = recordOf<Range>({ from: position, to: position });
export const look = recordOf<Look>({ role: optional(text), style: optional(text) });

export function roleOf({ role, style }: Look = {}): string | undefined {
  return style === undefined ? role : literalRole(style);
}

/** The line after the last stands for the very end, behind the last break. */
export function offsetIn(text: Rope, at: Position): number {
  return at.line > lastLine(text) ? text.length : offsetAt(text, at);
}

export function extentIn(
  text: Rope,
  { from, to }: Range,
): { readonly from: number; readonly to: number } {
  const extent = { from: offsetIn(text, from), to: offsetIn(text, to) };
  if (extent.to < extent.from) throw new UserError("A range ends before it starts");
  return extent;
}

export function bufferNumbered(state: State, id: number): Buffer {
  const buffer = findBuffer(state, id);
  if (!buffer) throw new UserError(`There is no buffer ${id}`);
  return buffer;
}

/** The buffer, if it is still open and at that version. */
export function bufferAt(state: State, wanted: Version): Buffer | undefined {
  const buffer = findBuffer(state, wanted.buffer);
  return buffer?.version === wanted.version ? buffer : undefined;
}

export function infoOf(buffer: Buffer): BufferInfo {
  const { id, version, path = null, text, options: { filetype } } = buffer;
  return {
    buffer: id,
    version,
    path,
    filetype,
    lineCount: lastLine(text) + 1,
    modified: isModified(buffer),
  };
}
