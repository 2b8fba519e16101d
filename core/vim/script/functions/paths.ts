/** Functions that tell what a file name stands for, and those that work on the name alone. */
import { type Stack, stackItems } from "../../../base/collections/stack.ts";
import { joinPath } from "../../../base/path.ts";
import { UserError } from "../../../base/user_error.ts";
import { charactersOf, compareText } from "../../../base/values/bytes.ts";
import { type Data, toDict, toInteger, toText } from "../../../base/values/convert.ts";
import { List } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";
import {
  type Arguments,
  type FunctionTable,
  returning,
  type ScriptFunction,
} from "../../../engine/function.ts";
import { ask } from "../../../engine/request.ts";
import type { State } from "../../../engine/state.ts";
import { fail } from "../../../engine/tasks.ts";
import { describePath, type Description, listFolder, locateProgram } from "../requests.ts";
import { folded } from "../run/comparison.ts";
import { type Result, waiting } from "../run/step.ts";
import { applying, ofTexts } from "./arguments.ts";
import { pathOf } from "./files.ts";

function describing(
  help: string,
  tell: (found: Description) => Data,
  missing: Data,
): ScriptFunction {
  const run = (state: State, [name]: Arguments): State =>
    name === ""
      ? returning(state, missing)
      : ask(state, describePath, pathOf(state, name), (state, found) =>
        returning(state, found ? tell(found) : missing));
  return { help, run };
}

function permissions({ mode }: Description): string {
  return [..."rwxrwxrwx"].map((letter, index) => mode & 0o400 >> index ? letter : "-").join("");
}

function locating(help: string, tell: (path: string | undefined) => Data): ScriptFunction {
  const run = (state: State, [name]: Arguments): State => {
    const program = /[/\\]/.test(toText(name)) ? pathOf(state, name) : toText(name);
    return ask(state, locateProgram, program, (state, path) => returning(state, tell(path)));
  };
  return { help, run };
}

/** Takes out `.` and `..`, but keeps a `./` at the start and a `/` at the end. */
function simplify(name: string): string {
  const [start] = /^(?:\/\/(?!\/)|\/|\.(?:\/|$)|)/.exec(name)!, kept: string[] = [];
  for (const part of name.split("/")) {
    if (part === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (part !== "" && part !== "." && !(part === ".." && start[0] === "/")) kept.push(part);
  }
  const end = name.endsWith("/") ? "/" : "";
  if (kept.length === 0) return start[0] === "/" || name === "" ? start : `.${end}`;
  return (kept[0] === ".." ? "" : start) + kept.join("/") + end;
}

/** A relative name stays relative while its target is within the working folder. */
function resolve(state: State, [value]: Arguments): State {
  const name = toText(value), path = pathOf(state, name), within = joinPath(state.world.cwd, "");
  return ask(state, describePath, path, (state, found) => {
    if (!found || found.realPath === path) {
      return returning(state, simplify(name).replace(/(?<=.)\/$/, ""));
    }
    const isRelative = name[0] !== "/" && found.realPath.startsWith(within);
    const dot = name.startsWith("./") ? "./" : "";
    return returning(
      state,
      isRelative ? dot + found.realPath.slice(within.length) : found.realPath,
    );
  });
}

function shorten([name, length = 1]: Arguments): string {
  const count = Math.max(1, toInteger(length));
  return toText(name).replace(
    /([.~]*)([^/]*)\//g,
    (_, marks: string, rest: string) => `${marks}${charactersOf(rest).slice(0, count).join("")}/`,
  );
}

/** Gives each name with its details, as `readdirex()` does. */
function describeAll(
  state: State,
  folder: string,
  names: readonly string[],
  known: Stack<Data>,
  index: number,
): State {
  if (index === names.length) return returning(state, stackItems(known));
  return ask(state, describePath, joinPath(folder, names[index]), (state, found) => {
    const { type = "other", isLink, size = -1, time = -1 } = found ?? {}, isFolder = type === "dir";
    const top = {
      name: names[index],
      type: isLink ? isFolder ? "linkd" : "link" : type,
      size: isFolder ? 0 : size,
      time,
      perm: found ? permissions(found) : "",
    };
    return describeAll(state, folder, names, { top, below: known }, index + 1);
  });
}

function readFolder([name, test = "", options]: Arguments, withDetails: boolean): Result {
  const how = options === undefined ? "case" : toDict(options).get("sort");
  const key = (name: string): string => how === "icase" || how === "collate" ? folded(name) : name;
  const list = (state: State): State =>
    ask(
      state,
      listFolder,
      pathOf(state, name),
      (state, found) => {
        const names = found.toSorted((a, b) => compareText(key(a), key(b)));
        return withDetails
          ? describeAll(state, pathOf(state, name), names, undefined, 0)
          : returning(state, names);
      },
      (state, why) => fail(state, new UserError(`Cannot list ${toText(name)}: ${why}`, 484)),
    );
  return waiting(
    list,
    (names) => test === "" ? names : chosen([...(names as List).items], test, new List(), 0),
  );
}

/** The test gives 1 to keep a name, 0 to leave it out, and -1 to stop. */
function chosen(names: readonly Value[], test: Value, kept: List, index: number): Result {
  if (index === names.length) return kept;
  return applying(test, undefined, names[index], (result) => {
    if (toInteger(result) > 0) kept.push(names[index]);
    return toInteger(result) < 0 ? kept : chosen(names, test, kept, index + 1);
  });
}

export const pathFunctions: FunctionTable = {
  "executable(name)": locating("Whether there is such a program", (path) => path !== undefined),
  "exepath(name)": locating("Where a program is", (path) => path ?? ""),
  "filereadable(name)": describing(
    "Whether it is a file that can be read",
    ({ type, isReadable }) => type !== "dir" && isReadable,
    0,
  ),
  "filewritable(name)": describing(
    "1 for a file that can be written, 2 for such a folder",
    ({ type, isWritable }) => isWritable && (type === "dir" ? 2 : 1),
    0,
  ),
  "getfperm(name)": describing("A file's permissions, written as rw-r--r--", permissions, ""),
  "getfsize(name)": describing(
    "A file's size in bytes, or -1",
    ({ type, size }) => type === "dir" ? 0 : size,
    -1,
  ),
  "getftime(name)": describing("When a file was last changed, or -1", ({ time }) => time, -1),
  "getftype(name)": describing(
    "file, dir, link or another kind",
    ({ type, isLink }) => isLink ? "link" : type,
    "",
  ),
  "isabsolutepath(name)": ofTexts(
    "Whether a name does not depend on the working folder",
    (name) => /^(?:[/~]|[a-z]:[/\\]|\w+:\/\/)/i.test(name),
  ),
  "isdirectory(name)": describing("Whether it is a folder", ({ type }) => type === "dir", 0),
  "pathshorten(name, length?)": {
    help: "A path with one letter for each folder",
    compute: shorten,
  },
  "readdir(folder, test?, options?)": {
    help: "The names in a folder",
    compute: (args) => readFolder(args, false),
  },
  "readdirex(folder, test?, options?)": {
    help: "As readdir(), with each entry's type, size, time and permissions",
    compute: (args) => readFolder(args, true),
  },
  "resolve(name)": { help: "A name with its links followed", run: resolve },
  "simplify(name)": ofTexts("A name without needless . and ..", simplify),
};
