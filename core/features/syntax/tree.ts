import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { MAX_FOLDED_LENGTH, MAX_PARSED_LENGTH } from "./limits.ts";
import { type Range, readTree, type Topic, type TreeAnswers } from "./requests.ts";

/** Asks about the focused buffer's tree, and holds keys back. Without a tree, `next` gets nothing. */
export function askTree<T extends Topic>(
  state: State,
  topic: T,
  range: Range | "all",
  next: (state: State, answer: TreeAnswers[T] | undefined) => State,
): State {
  const treeless = (state: State): State => next(state, undefined);
  const limit = topic === "folds" ? MAX_FOLDED_LENGTH : MAX_PARSED_LENGTH;
  if (!languageOf(state)?.grammar || state.buffer.text.length > limit) {
    return treeless(state);
  }
  return whenLoaded(state, (state) => {
    const { buffer } = state;
    const where = range === "all" ? { from: 0, to: buffer.text.length } : range;
    const onReply = (state: State, answer: TreeAnswers[Topic] | undefined): State =>
      next(state, answer as TreeAnswers[T] | undefined);
    return ask(state, readTree, { buffer, topic, range: where }, onReply, treeless);
  });
}

/** Says why a command that needs a tree cannot work. */
export function noTree({ buffer: { text, options: { filetype } } }: State): string {
  if (text.length > MAX_PARSED_LENGTH) {
    return "That needs a syntax tree, and this buffer is too long for one";
  }
  return filetype === ""
    ? "That needs a syntax tree, and this buffer has no language; set one with :set filetype="
    : `That needs a syntax tree, and there is none for this ${filetype} buffer`;
}
