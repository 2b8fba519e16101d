// Paths in the core are absolute and have forward slashes, on every system.

/** "C:/" or "//server/share/". */
const WINDOWS_ROOT = /^(?:[a-z]:\/?|\/\/[^/]+\/[^/]+\/?)/i;

/** What a relative name needs to become a path. */
export interface PathBase {
  readonly cwd: string;
  readonly windows: boolean;
}

/** Empty for a relative name. */
export function rootOf({ windows }: PathBase, path: string): string {
  return (windows ? WINDOWS_ROOT.exec(path)?.[0] : undefined) ?? (path[0] === "/" ? "/" : "");
}

/** The absolute path that `name` means in `folder`. It expands nothing: `~` is a name like any. */
export function resolvePath(
  world: PathBase,
  name: string,
  folder: string = world.cwd,
): string {
  let path = world.windows ? name.replaceAll("\\", "/") : name;
  if (rootOf(world, path) === "") path = joinPath(folder, path);
  else if (rootOf(world, path) === "/") path = joinPath(rootOf(world, folder), path.slice(1));
  const root = rootOf(world, path);
  const parts: string[] = [];
  for (const part of path.slice(root.length).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return joinPath(root.replace(/^[a-z]:/, (drive) => drive.toUpperCase()), parts.join("/"));
}

export function joinPath(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** The folder that holds `path`. A root is its own parent. */
export function parentOf(path: string): string {
  const parent = path.slice(0, path.lastIndexOf("/"));
  return parent === "" || /^[A-Z]:$/.test(parent) ? parent + "/" : parent;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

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
  for (; parentOf(path) !== path; path = parentOf(path)) paths.push(parentOf(path));
  return paths;
}
