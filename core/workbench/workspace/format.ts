/** The stored form of a workspace. Every later release must read version 1. */
import { UserError } from "../../base/user_error.ts";
import type { Position } from "../../base/text/lines.ts";
import { type Axis, type Size, sum } from "../../engine/window/frame.ts";

export const WORKSPACE_VERSION = 1;

export interface Workspace {
  readonly version: typeof WORKSPACE_VERSION;
  /** In the order of their buffers' numbers. */
  readonly files: readonly StoredFile[];
  readonly pages: readonly StoredPage[];
  /** The index of the current page. */
  readonly page: number;
}

export interface StoredFile extends Position {
  readonly path: string;
}

interface StoredPage {
  readonly frame: StoredFrame;
  /** The index of the focused window, from the top left. */
  readonly focus: number;
}

export type StoredFrame =
  | StoredWindow
  | { readonly axis: Axis; readonly children: readonly StoredFrame[] };

export interface StoredWindow extends StoredFile, Size {
  /** The first line shown. */
  readonly top: number;
}

type Fields = Readonly<Record<string, unknown>>;

/** Throws, saying why, for anything but a whole workspace of a known version. */
export function readWorkspace(stored: unknown): Workspace {
  if (stored === undefined) throw new UserError("No workspace is stored for this folder");
  const { version, files, pages, page } = fieldsOf(stored);
  if (isCount(version) && version > WORKSPACE_VERSION) {
    throw new UserError("The workspace of this folder was stored by a newer Jute");
  }
  const isWhole = version === WORKSPACE_VERSION && Array.isArray(files) && files.every(isFile) &&
    Array.isArray(pages) && pages.every(isPage) && isCount(page) && page < pages.length;
  if (!isWhole) throw new UserError("The stored workspace of this folder is damaged");
  return stored as Workspace;
}

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? value as Fields : {};
}

function isCount(value: unknown): value is number {
  return typeof value === "number" && Number.isSafeInteger(value) && value >= 0;
}

function isFile(value: unknown): boolean {
  const { path, line, column } = fieldsOf(value);
  return typeof path === "string" && isCount(line) && isCount(column);
}

function isPage(value: unknown): boolean {
  const { frame, focus } = fieldsOf(value);
  return isCount(focus) && sizeOf(frame) !== undefined;
}

/** The size of a frame whose parts fit together. */
function sizeOf(value: unknown): Size | undefined {
  const { axis, children, height, width, top } = fieldsOf(value);
  if (axis === undefined) {
    const isWindow = isFile(value) && isCount(top) && isCount(height) && isCount(width);
    return isWindow && Math.min(height, width) >= 1 ? { height, width } : undefined;
  }
  if ((axis !== "height" && axis !== "width") || !Array.isArray(children)) return undefined;
  const across = axis === "height" ? "width" : "height";
  const sizes = children.flatMap((child) => sizeOf(child) ?? []);
  const fits = sizes.length === children.length && sizes.length > 0 &&
    sizes.every((size) => size[across] === sizes[0][across]);
  return fits ? { ...sizes[0], [axis]: sum(sizes.map((size) => size[axis])) } : undefined;
}
