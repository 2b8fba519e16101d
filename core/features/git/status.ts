/** `:git status`: a picker of the files that have changed, with their patches. */
import { tell } from "../../engine/message.ts";
import { ask, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { print } from "../../vim/ex/output.ts";
import { openFile } from "../../workbench/files/open.ts";
import { joinPath } from "../../base/path.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import type { Description, ShowPreview } from "../../workbench/picker/picker.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import { colorLine } from "../syntax/line_colors.ts";
import type { Row } from "../../engine/decoration.ts";
import { readPatch, readStatus, type StatusEntry } from "./requests.ts";

const UNTRACKED = "??";
const CONFLICT = /U|AA|DD/;

export function pickStatus(state: State): State {
  return ask(state, readStatus, state.buffer.path ?? state.world.cwd, (state, entries) => {
    if (entries.length === 0) return tell(state, "Nothing has changed");
    const hasKeys = state.typeahead !== undefined || state.typed.next < state.typed.inputs.length;
    if (state.world.headless && !hasKeys) {
      return print(state, entries.map(({ code, name }) => `${code} ${name}`).join("\n"));
    }
    return openPicker(state, {
      title: "Git status",
      source: entries,
      describe,
      accept: (state, entry) => openFile(state, pathOf(entry)),
      opensWindow: true,
      preview,
    });
  });
}

function pathOf({ root, name }: StatusEntry): string {
  return joinPath(root, name.replace(/\/$/, ""));
}

function describe({ code, name, origin }: StatusEntry): Description {
  const before: Row = code === UNTRACKED || CONFLICT.test(code)
    ? [{ text: `${code} `, role: code === UNTRACKED ? "ui.muted" : "diagnostic.error" }]
    : [{ text: code[0], role: "diff.added" }, { text: `${code[1]} `, role: "diff.deleted" }];
  const after = origin === undefined ? [] : [{ text: ` ← ${origin}`, role: "ui.muted" }];
  return { label: name, before, after };
}

function preview(state: State, entry: StatusEntry, show: ShowPreview): State {
  if (entry.code === UNTRACKED) return previewFile(state, pathOf(entry), undefined, show);
  const title = entry.name;
  return request(
    state,
    readPatch,
    entry,
    (state, lines) => show(state, { title, rows: lines.map(patchRow) }),
    (state, text) => show(state, { title, rows: [[{ text, role: "ui.muted" }]], wrap: true }),
  );
}

function patchRow(line: string): Row {
  return /^(?:Staged|Unstaged):$/.test(line)
    ? [{ text: line, role: "diff.header" }]
    : colorLine("diff", line);
}
