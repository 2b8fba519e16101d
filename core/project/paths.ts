import { joinPath, parentOf } from "../files/path.ts";

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(joinPath(folder, ""));
}

/** `path` from `folder` if it lies below it; else as it is. */
export function relativeTo(folder: string, path: string): string {
  const prefix = joinPath(folder, "");
  return path.startsWith(prefix) ? path.slice(prefix.length) : path;
}

/** `path` and each folder above it, the nearest first. */
export function lineage(path: string): string[] {
  const paths = [path];
  for (let above = parentOf(path); above !== path; above = parentOf(path)) paths.push(path = above);
  return paths;
}

/** A name as part of a buffer's line. As in Vim, a line break is held as NUL, which no name has. */
export function onOneLine(name: string): string {
  return name.replaceAll("\n", "\0");
}
