/** A server's edit to a file that it does not have open fits only if it has seen the present text. */
import { type Buffer, shortPath } from "../../engine/buffer/buffer.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { lineText } from "../../base/text/lines.ts";
import { knownFile } from "../../workbench/files/disk.ts";
import { refuse } from "./edit_plan.ts";
import { judgeClosedFiles, type Sight } from "./requests.ts";

/** What a server knew when it made an edit. */
export interface Knowledge {
  readonly server: string;
  /** By buffer number, the versions that it had open. */
  readonly versions: ReadonlyMap<number, number>;
  /** When it was asked. */
  readonly asked: number;
  /** Asks for the edit anew. By then the edit's files are buffers, whose text the server is sent. */
  readonly again?: Transition;
}

export interface EditedFile {
  readonly buffer: Buffer;
  /** The lines in which its edits start or end. */
  readonly lines: readonly number[];
}

/** A server reads a closed file as UTF-8, and may count a byte order mark as a character. */
function mayBeMisread({ buffer: { text, options }, lines }: EditedFile): boolean {
  const { fileencoding, bomb } = options;
  if (/^(utf-16|utf-32|ucs)/.test(fileencoding) || (bomb && lines.includes(0))) return true;
  return fileencoding !== "utf-8" && fileencoding !== "" &&
    lines.some((line) => line < text.lineCount && /[^\0-\x7f]/.test(lineText(text, line)));
}

/** Runs `apply` if the server can have seen each file as its buffer has it. */
export function checkClosedFiles(
  state: State,
  edited: readonly EditedFile[],
  { server, versions, asked, again }: Knowledge,
  apply: Transition,
): State {
  const closed = edited.filter(({ buffer }) => !versions.has(buffer.id));
  if (closed.length === 0) return apply(state);
  const files = closed.map(({ buffer }) => ({
    path: buffer.path ?? "",
    stamp: knownFile.get(buffer)?.stamp,
  }));
  return ask(state, judgeClosedFiles, { server, asked, files }, (state, found) => {
    const sights = found.map((sight, index) =>
      sight !== "changed" && mayBeMisread(closed[index]) ? "unseen" : sight
    );
    const first = (sight: Sight): string => shortPath(state, files[sights.indexOf(sight)].path);
    if (sights.includes("changed")) refuse(`${first("changed")} has changed on disk meanwhile`);
    // Being told of a change does not make a server read the file at once.
    if (again && sights.some((sight) => sight !== "seen")) return again(state);
    if (!sights.includes("unseen")) return apply(state);
    refuse(`it may not know the present text of ${first("unseen")}; try again, or :lsp restart`);
  });
}
