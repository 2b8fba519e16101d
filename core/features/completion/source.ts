import type { State, Transition } from "../../engine/state.ts";
import { keywordTest } from "../../base/pattern/keyword.ts";
import type { Block } from "./markdown.ts";

export interface Candidate {
  readonly label: string;
  /** What the typed text is matched against; the label unless given. */
  readonly filter?: string;
  /** What stands in the buffer while it is chosen. One line. */
  readonly text: string;
  /** How far before the start of the word the text that it replaces begins. */
  readonly back: number;
  readonly kind: string;
  /** Where it comes from: a server's name, "buffer", "path". */
  readonly source: string;
  /** What tells it from another of its name, such as the module that it would import. */
  readonly note?: string;
  readonly documentation?: (state: State) => readonly Block[];
  /** Fetches the rest of it, when it is first chosen. */
  readonly resolve?: (state: State, done: (state: State, whole: Candidate) => State) => State;
  /** On accepting, replaces `text`, which lies between `from` and the cursor, with the real thing. */
  readonly expand?: (state: State, from: number) => State;
  /** Edits elsewhere, such as an import. It runs when the candidate stays in the text. */
  readonly finish?: Transition;
}

export interface Offer {
  /** The best first. */
  readonly candidates: readonly Candidate[];
  /** Typing more of the word may bring others. */
  readonly incomplete?: boolean;
  /** The same request will deliver a fuller offer. */
  readonly isPending?: boolean;
}

/** The word before the cursor, which may be empty. */
export interface Word {
  readonly start: number;
  readonly typed: string;
}

export interface Occasion extends Word {
  /** The user asked, so no minimum length applies. */
  readonly invoked: boolean;
  /** The source's last offer for this word was incomplete. */
  readonly again: boolean;
}

export type Deliver = (state: State, offer: Offer) => State;

/**
 * Calls `deliver` now or from the reply to one request, which is cancelled when the menu closes.
 * Gives `undefined` when it has nothing to say yet.
 */
export type Source = (
  state: State,
  occasion: Occasion,
  deliver: Deliver,
) => State | undefined;

export const MAX_WORD = 100;

export function wordBeforeCursor({ buffer: { text, options }, window: { cursor } }: State): Word {
  const isKeyword = keywordTest(options.iskeyword);
  let start = cursor;
  while (start > 0 && cursor - start < MAX_WORD && isKeyword(text.charCodeAt(start - 1))) start--;
  return { start, typed: text.sliceString(start, cursor) };
}
