/** Making and deleting folds in the text itself (`:help fold-create-marker`). */
import type { Replacement } from "../../base/change/change_set.ts";
import { lineText } from "../../base/text/lines.ts";
import { replaceAll } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import type { LineRange } from "../../layout/folds.ts";
import { endsInComment } from "../../vim/format/comments.ts";
import { markersOf } from "./levels.ts";

/** Each with `%s` for the text, the preferred one first. */
export function commentFormsOf(state: State): string[] {
  const known = state.registry.all("commentForms").flatMap((of) => of(state));
  return [state.buffer.options.commentstring, ...known].filter((form) => form.includes("%s"));
}

export function addMarkers(state: State, { first, last }: LineRange): State {
  const [start, end] = markersOf(state.window.options.foldmarker);
  const [form = "%s"] = commentFormsOf(state);
  const add = (state: State, line: number, marker: string): State => {
    const { text, options } = state.buffer;
    const whole = lineText(text, line);
    const isComment = endsInComment(whole, options.comments) ||
      (form.endsWith("%s") && whole.trimStart().startsWith(form.slice(0, -2).trim()));
    const insert = isComment ? marker : form.replace("%s", () => marker);
    return replaceAll(state, [{ from: text.lineEnd(line), to: text.lineEnd(line), insert }]);
  };
  return add(add(state, first, start), last, end);
}

/** A comment that holds nothing but a marker goes with it. */
export function removeMarkers(state: State, folds: readonly LineRange[]): State {
  const { text } = state.buffer;
  const [start, end] = markersOf(state.window.options.foldmarker);
  const lines = new Map<number, string>();
  const remove = (line: number, marker: string): void => {
    const bare = `${RegExp.escape(marker)}\\d*`;
    const wrapped = commentFormsOf(state)
      .map((form) => form.split("%s").map((part) => RegExp.escape(part)).join(bare))
      .map((source) => source.endsWith(bare) ? `${source}$` : source);
    const pattern = new RegExp([...wrapped, bare].join("|"));
    lines.set(line, (lines.get(line) ?? lineText(text, line)).replace(pattern, ""));
  };
  for (const { first, last } of folds) {
    remove(first, start);
    remove(last, end);
  }
  const edits = [...lines].sort(([a], [b]) => a - b).flatMap(([line, now]): Replacement[] => {
    const old = lineText(text, line);
    let same = 0;
    while (same < now.length && now[same] === old[same]) same++;
    const from = text.lineStart(line) + same;
    return now === old ? [] : [{ from, to: text.lineEnd(line), insert: now.slice(same) }];
  });
  return replaceAll(state, edits);
}
