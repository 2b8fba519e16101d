/** Functions that read and change files. Each waits for the host. */
import { resolvePath } from "../../../base/path.ts";
import { encodeUtf8 } from "../../../base/rope/utf8.ts";
import { UserError } from "../../../base/user_error.ts";
import { textOfBytes } from "../../../base/values/bytes.ts";
import { type Data, toInteger, toText } from "../../../base/values/convert.ts";
import { Blob, checkItemCount, List } from "../../../base/values/list.ts";
import { Funcref, MAX_ITEMS, MAX_STRING, type Value } from "../../../base/values/value.ts";
import { type Arguments, type FunctionTable, returning } from "../../../engine/function.ts";
import { ask, type RequestType } from "../../../engine/request.ts";
import type { State } from "../../../engine/state.ts";
import { fail } from "../../../engine/tasks.ts";
import {
  makeFolder,
  readBytes,
  removePath,
  renamePath,
  setMode,
  temporaryName,
  writeBytes,
} from "../requests.ts";
import { defer } from "../run/calls.ts";
import { accessTo } from "../run/runtime.ts";
import { joined } from "../run/show.ts";
import { invalid, wrongType } from "./arguments.ts";

/** As in Vim, `~` is an ordinary character here: scripts use `expand()` for it. */
export function pathOf({ world }: State, name: Value): string {
  return resolvePath(world, toText(name).replace(/^~/, "./~"));
}

function failing(doing: string, name: Value, code: number): (state: State, why: string) => State {
  return (state, why) =>
    fail(state, new UserError(`Cannot ${doing} ${toText(name)}: ${why}`, code));
}

export function withBytes(
  state: State,
  name: Value,
  next: (state: State, bytes: Uint8Array) => State,
): State {
  const check = (state: State, bytes: Uint8Array): State =>
    bytes.length > MAX_STRING
      ? failing("read", name, 342)(state, "it is too large for a script")
      : next(state, bytes);
  return ask(
    state,
    readBytes,
    { path: pathOf(state, name), limit: MAX_STRING + 1 },
    check,
    failing("read", name, 484),
  );
}

/** A line break within an item stands for a NUL byte. */
export function linesOfText(text: string): string[] {
  const lines = text.split("\n", MAX_ITEMS + 1);
  checkItemCount(lines.length);
  return text.includes("\0") ? lines.map((line) => line.replaceAll("\0", "\n")) : lines;
}

export function textOfLines({ items }: List): string {
  return joined(items.map((item) => toText(item).replaceAll("\n", "\0")), "\n");
}

function blobOf(bytes: Uint8Array): Blob {
  checkItemCount(bytes.length);
  return new Blob(Array.from(bytes));
}

function readLines(state: State, [name, type = "", most]: Arguments): State {
  return withBytes(state, name, (state, bytes) => {
    if (type === "B") return returning(state, blobOf(bytes));
    const text = textOfBytes(bytes), isBinary = type === "b";
    const lines = linesOfText(
      isBinary ? text : text.replaceAll("\ufeff", "").replace(/\r+\n/g, "\n"),
    );
    if (!isBinary && lines.at(-1) === "") lines.pop();
    const count = toInteger(most ?? lines.length);
    return returning(state, count < 0 ? lines.slice(count) : lines.slice(0, count));
  });
}

function readBlob(state: State, [name, offset = 0, size = -1]: Arguments): State {
  return withBytes(state, name, (state, bytes) => {
    const count = toInteger(size), rest = bytes.subarray(toInteger(offset));
    return returning(state, blobOf(count === -1 ? rest : rest.subarray(0, Math.max(0, count))));
  });
}

/** Has a file removed when the running function ends. */
function deleteLater(state: State, path: string, flags: string): State {
  const access = accessTo(state);
  defer(access.frame, new Funcref("delete", undefined, [path, flags]));
  return access.state;
}

function write(state: State, [content, name, given = ""]: Arguments): State {
  const flags = toText(given), path = pathOf(state, name);
  if (!(content instanceof List || content instanceof Blob)) {
    throw wrongType("writefile", "List or Blob", content, 475);
  }
  const ending = flags.includes("b") || content.items.length === 0 ? "" : "\n";
  const bytes = content instanceof Blob
    ? Uint8Array.from(content.items)
    : encodeUtf8(textOfLines(content) + ending);
  if (flags.includes("D")) state = deleteLater(state, path, "");
  const params = { path, bytes, appends: flags.includes("a") };
  return ask(state, writeBytes, params, (state) => state, failing("write", name, 482));
}

/** For the functions whose result alone says whether they worked. */
function reporting<Params>(
  state: State,
  type: RequestType<Params, void>,
  params: Params,
  [done, refused]: readonly Data[] = [0, -1],
): State {
  return ask(
    state,
    type,
    params,
    (state) => returning(state, done),
    (state) => returning(state, refused),
  );
}

function remove(state: State, [name, flags = ""]: Arguments): State {
  const what = ({ "": "file", d: "empty folder", rf: "anything" } as const)[toText(flags)];
  // An empty name would otherwise stand for the working folder.
  if (name === "") throw new UserError("delete() needs a name", 474);
  if (!what) throw invalid(flags);
  return reporting(state, removePath, { path: pathOf(state, name), what });
}

function make(state: State, [name, given = "", mode = 0o755]: Arguments): State {
  if (name === "") return state;
  const flags = toText(given),
    deferred = flags.includes("R") ? "rf" : flags.includes("D") ? "d" : undefined;
  const params = {
    path: pathOf(state, name),
    withParents: flags.includes("p"),
    mode: toInteger(mode),
  };
  const made = (state: State, outermost: string | undefined): State =>
    returning(outermost && deferred ? deleteLater(state, outermost, deferred) : state, 1);
  return ask(state, makeFolder, params, made, failing("create the folder", name, 739));
}

function setPermissions(state: State, [name, letters]: Arguments): State {
  if (toText(letters).length !== 9) throw invalid(letters);
  const mode = parseInt(toText(letters).replace(/[^-]/g, "1").replaceAll("-", "0"), 2);
  return reporting(state, setMode, { path: pathOf(state, name), mode }, [1, 0]);
}

export const fileFunctions: FunctionTable = {
  "delete(name, flags?)": {
    help: "Remove a file; with d an empty folder, with rf anything",
    run: remove,
  },
  "mkdir(name, flags?, mode?)": { help: "Make a folder; with p, its parents too", run: make },
  "readblob(name, offset?, size?)": { help: "The bytes of a file", run: readBlob },
  "readfile(name, type?, most?)": { help: "The lines of a file", run: readLines, onError: [] },
  "rename(from, to)": {
    help: "Give a file another name",
    run: (state, [from, to]) =>
      from === "" || to === ""
        ? returning(state, -1)
        : reporting(state, renamePath, { from: pathOf(state, from), to: pathOf(state, to) }),
  },
  "setfperm(name, letters)": {
    help: "Set a file's permissions, written as rw-r--r--",
    run: setPermissions,
  },
  "tempname()": {
    help: "A new name in a private folder, which goes when Jute ends",
    run: (state) => ask(state, temporaryName, undefined, returning),
  },
  "writefile(lines, name, flags?)": {
    help: "Write a list or blob to a file; with a, at its end",
    run: write,
    onError: -1,
  },
};
