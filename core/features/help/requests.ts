import { requestType } from "../../engine/request.ts";
import type { Position } from "../../base/text/lines.ts";
import type { Link } from "./markup.ts";

export interface Topic {
  /** What `:help` takes: `windows`, `windows#tab-pages`, `dd`, `i_<C-w>`, `:sort` or `'wrap'`. */
  readonly name: string;
  readonly summary: string;
}

/** A page of the manual, laid out for a window, and the line in it that was asked for. */
export interface Passage {
  readonly page: string;
  readonly text: string;
  readonly line: number;
  readonly links: readonly Link[];
}

export const listTopics = requestType<void, readonly Topic[]>("help.topics");

/** Refused when the manual has nothing on the topic. */
export const lookUp = requestType<{ readonly topic: string; readonly width: number }, Passage>(
  "help.look-up",
);

export interface Mention {
  readonly page: string;
  readonly position: Position;
  readonly text: string;
}

/** The first match of a Vim pattern in each line of the pages, as they are laid out for `width`. */
export const searchManual = requestType<
  { readonly source: string; readonly width: number },
  readonly Mention[]
>("help.search");
