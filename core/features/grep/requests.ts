import { differsFromFile } from "../../engine/buffer/buffer.ts";
import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import { requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import type { PatternOptions } from "../../base/pattern/pattern.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Position } from "../../base/text/lines.ts";
import type { Tree } from "../finder/requests.ts";
import { detectionOf, givenEncoding } from "../../workbench/files/disk.ts";
import type { Detection } from "../../workbench/files/requests.ts";

/** In the usual syntax of grep tools, within one line. What is no valid pattern is plain text. */
export interface RegexpNeedle {
  readonly kind: "regexp";
  readonly source: string;
  readonly ignoreCase: boolean;
  /** `-F`: it is plain text in any case. */
  readonly isPlain?: boolean;
  /** `-w`: no word character may touch a match. */
  readonly wholeWord?: boolean;
}

export type Needle =
  | RegexpNeedle
  | { readonly kind: "vim"; readonly source: string; readonly options: PatternOptions };

export interface Hit {
  readonly path: string;
  readonly position: Position;
  /** The line, or the part of a long one round the match, and where the match starts in that. */
  readonly text: string;
  readonly start: number;
  /** The text of the match, then of its groups. */
  readonly groups: readonly (string | undefined)[];
}

export interface Sought {
  readonly needle: Needle;
  /** Not just the first match of each line. */
  readonly everyMatch: boolean;
}

export interface Grep extends Tree, Sought {
  /** Absolute paths of files and folders, or globs. With none, the whole tree is searched. */
  readonly places: readonly string[];
  /** Globs, from the root, of files and folders to leave out. */
  readonly excluded?: readonly string[];
  /** Texts to search in place of their files. */
  readonly unsaved: ReadonlyMap<string, Rope>;
  readonly detection: Detection;
  readonly limit: number;
  /** The hits come in several answers, as they are found. */
  readonly streams: boolean;
}

export interface Hits {
  readonly hits: readonly Hit[];
  /** With "limit", the search has ended but there are more. */
  readonly end: "not yet" | "done" | "limit";
}

export const grepFiles = requestType<Grep, Hits>("project.grep");

/** What makes a search read each file as its buffer has it, or would. */
export function textsOf(state: State): Pick<Grep, "unsaved" | "detection"> {
  const { fileencodings, fileformats } = detectionOf(state);
  return { unsaved: unsavedTexts(state), detection: { fileencodings, fileformats } };
}

function unsavedTexts(state: State): Map<string, Rope> {
  return new Map(
    allBuffers(state).flatMap((buffer) =>
      buffer.path !== undefined && !buffer.driver &&
        (differsFromFile(buffer) || givenEncoding.get(buffer))
        ? [[buffer.path, buffer.text]]
        : []
    ),
  );
}

/** The source of a regular expression that finds just this text. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
