/** `:help filename-modifiers` */
import { baseName, isWithin, joinPath, relativeTo, resolvePath, rootOf } from "../../base/path.ts";
import { compilePattern } from "../../base/pattern/pattern.ts";
import type { State } from "../../engine/state.ts";

/** The source of a pattern for any run of modifiers. It has one named group. */
export const MODIFIERS = String
  .raw`(?::g?s(?<d>[^\w\s])(?:(?!\k<d>).)*\k<d>(?:(?!\k<d>).)*\k<d>|:[phtre~.S8])*`;

const ONE = /:(g?)s(.)(.*?)\2(.*?)\2|:(.)/gs;

/** A path as Vim names it: from the working folder if it lies below, and else in full. */
export function relativeName({ world }: State, path: string): string {
  return relativeTo(world.cwd, path) || path;
}

function extensionStart(name: string): number {
  const dot = name.lastIndexOf(".");
  return dot > name.lastIndexOf("/") + 1 ? dot : name.length;
}

function headOf({ world }: State, name: string): string {
  const root = rootOf(world, name);
  return root + (/^(.*[^/])\/+[^/]*$/s.exec(name.slice(root.length))?.[1] ?? "") || ".";
}

function fullName({ world }: State, name: string): string {
  const path = resolvePath(world, name.replace(/^~(?=\/|$)/, () => world.home));
  return /(?:^|\/)\.{0,2}$/.test(name) ? joinPath(path, "") : path;
}

function substituted(name: string, source: string, replacement: string, all: boolean): string {
  const pattern = compilePattern(source);
  let result = "", at = 0;
  for (let match; at <= name.length && (match = pattern.matchString(name, at));) {
    const { from, to, groups } = match;
    const made = replacement.replace(
      /\\(.)|&/g,
      (_, sign = "0") => /\d/.test(sign) ? groups[sign] ?? "" : sign,
    );
    result += name.slice(at, from) + made;
    at = to;
    if (!all || to === from) break;
  }
  return result + name.slice(at);
}

export function modifyName(
  state: State,
  name: string,
  modifiers: string,
  isFolder = false,
): string {
  const { home, windows } = state.world;
  if (windows && modifiers !== "") name = name.replaceAll("\\", "/");
  /** What is left of the name before the extensions that `:e` has taken. */
  let stem: string | undefined;
  for (const [, all, , source, replacement, letter] of modifiers.matchAll(ONE)) {
    if (letter === "e") {
      const rest: string = stem ?? name;
      const extension = rest.slice(extensionStart(rest) + 1);
      name = stem === undefined ? extension : [extension, name].filter(Boolean).join(".");
      stem = rest.slice(0, extensionStart(rest));
    } else if (letter === undefined) name = substituted(name, source, replacement, all !== "");
    else if (letter === "p") {
      name = isFolder ? joinPath(fullName(state, name), "") : fullName(state, name);
    } else if (letter === "h") name = headOf(state, name);
    else if (letter === "t") name = baseName(name);
    else if (letter === "r") name = name.slice(0, extensionStart(name));
    else if (letter === "." && name !== "") {
      const full = fullName(state, name);
      if (isWithin(full, state.world.cwd) && full !== state.world.cwd) {
        name = relativeTo(state.world.cwd, full);
      }
    } else if (letter === "~" && name !== "" && (name[0] === "/" || !modifiers.includes(":."))) {
      const full = fullName(state, name);
      name = home.length > 1 && isWithin(full, home) ? "~" + full.slice(home.length) : name;
    } else if (letter === "S" && windows) name = `"${name.replaceAll('"', '""')}"`;
    else if (letter === "S") name = `'${name.replaceAll("'", "'\\''")}'`;
  }
  return name;
}
