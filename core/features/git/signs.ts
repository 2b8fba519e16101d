/** What the host has found out in the background: each file's branch and changed lines. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import type { ChangeSet } from "../../base/change/change_set.ts";
import { countUntil, type Hunk, type Run, sizeOf } from "../diff/hunks.ts";
import { event } from "../../engine/action.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Decoration, StatusItem, Styled } from "../../engine/decoration.ts";
import { signedLines } from "./choice.ts";
import { isFileBuffer } from "./requests.ts";

interface Signs {
  readonly hunks: readonly Hunk[];
  /** The text that was compared, and the edits since. Only the hunks that show are ever mapped. */
  readonly text: Rope;
  readonly since: ChangeSet;
  readonly counts: readonly StatusItem[];
}

export const signs = bufferField<Signs | undefined>(
  undefined,
  (old, change) => old && { ...old, since: old.since.compose(change) },
);

export const branch = bufferField<string | undefined>(undefined);

/** Below that of any diagnostic. */
const PRIORITY = 5;

const ADDED: Styled = { text: "▎", role: "diff.added" };
const CHANGED: Styled = { text: "▎", role: "diff.changed" };
const DELETED_BELOW: Styled = { text: "▁", role: "diff.deleted" };
const DELETED_ABOVE: Styled = { text: "▔", role: "diff.deleted" };

export interface Finding {
  /** The buffer as it was compared. */
  readonly buffer: Pick<Buffer, "id" | "version" | "text">;
  readonly branch: string | undefined;
  readonly hunks: readonly Hunk[];
}

export const found = event((state: State, finding: Finding): State => {
  const { buffer: { id, version, text }, hunks } = finding;
  return changeBuffer(state, id, (buffer) => {
    const since = hunks.length > 0 ? changesSince(buffer, version) : undefined;
    const shown = since && { hunks, text, since, counts: countsOf(hunks) };
    return signs.setIn(branch.setIn(buffer, finding.branch), shown);
  });
});

/** Until this holds, the host loads nothing of git. */
export function wantsSigns({ options, world, buffer }: State): boolean {
  return options.gitsigns && !world.headless && isFileBuffer(buffer);
}

function countsOf(hunks: readonly Hunk[]): StatusItem[] {
  let [added, changed, deleted] = [0, 0, 0];
  for (const { 0: old, 1: now } of hunks) {
    const paired = Math.min(sizeOf(old), sizeOf(now));
    changed += paired;
    added += sizeOf(now) - paired;
    deleted += sizeOf(old) - paired;
  }
  const item = (mark: string, count: number, { role }: Styled): StatusItem[] =>
    count === 0 ? [] : [{ side: "left", text: mark + count, role }];
  return [item("+", added, ADDED), item("~", changed, CHANGED), item("-", deleted, DELETED_BELOW)]
    .flat();
}

export function gitStatusItems(state: State, buffer: Buffer): StatusItem[] {
  const name = state.options.gitsigns ? branch.get(buffer) : undefined;
  if (name === undefined) return [];
  return [
    { side: "left", text: name, role: "ui.status.muted" },
    ...signs.get(buffer)?.counts ?? [],
  ];
}

export function decorateSigns(
  state: State,
  { buffer, window, from, to }: VisibleText,
): Decoration[] {
  const known = signs.get(buffer);
  if (!known || !state.options.gitsigns || window.options.diff) return [];
  const { hunks, text, since } = known;
  const moved = (line: number, side: -1 | 1): number =>
    buffer.text.lineAt(since.map(text.lineStart(line), side));
  const runOf = ([, { from, to }]: Hunk): Run => {
    const start = moved(from, 1);
    return { from: start, to: from === to ? start : Math.max(start, moved(to, -1)) };
  };
  const [top, foot] = [buffer.text.lineAt(from), buffer.text.lineAt(to)];
  const decorations: Decoration[] = [];
  for (let at = countUntil(hunks, (hunk) => runOf(hunk).to >= top); at < hunks.length; at++) {
    const run = runOf(hunks[at]);
    const lines = signedLines(run);
    if (lines.from > foot) break;
    for (let line = Math.max(top, lines.from); line < lines.to && line <= foot; line++) {
      decorations.push({
        kind: "sign",
        lane: "change",
        line,
        priority: PRIORITY,
        ...signOf(hunks[at], run, line),
      });
    }
  }
  return decorations;
}

function signOf([old]: Hunk, run: Run, line: number): Styled {
  if (sizeOf(run) === 0) return run.from === 0 ? DELETED_ABOVE : DELETED_BELOW;
  return line - run.from < sizeOf(old) ? CHANGED : ADDED;
}
