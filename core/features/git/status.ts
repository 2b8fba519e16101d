/** `:git status`: a picker of the files that have changed, with their patches. */
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { print } from "../../vim/ex/output.ts";
import { openFile } from "../../workbench/files/open.ts";
import { joinPath } from "../../base/path.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import {
  type Description,
  openedPicker,
  refreshPicker,
  type ShowPreview,
} from "../../workbench/picker/picker.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import { isTrusted } from "../../workbench/trust/trust.ts";
import type { Row } from "../../engine/decoration.ts";
import { isListing, previewPatch } from "./patch_picker.ts";
import {
  pathInRepository,
  readPatch,
  readStatus,
  stageWholeFiles,
  type StatusEntry,
} from "./requests.ts";

const UNTRACKED = "??";
const CONFLICT = /U|AA|DD/;

export function pickStatus(state: State): State {
  return ask(state, readStatus, pathInRepository(state), (state, entries) => {
    if (entries.length === 0) return tell(state, "Nothing has changed");
    if (isListing(state)) {
      return print(state, entries.map(({ code, name }) => `${code} ${name}`).join("\n"));
    }
    return openPicker(state, {
      title: "Git status",
      source: entries,
      describe,
      accept: (state, entry) => openFile(state, pathOf(entry)),
      opensWindow: true,
      preview,
      keys: { "<C-g>": (state, entry) => toggleStaged(state, entry ? [entry] : []) },
      hint: "Ctrl-G stages or unstages",
    });
  });
}

/** Stages the files, or unstages them if all their changes are staged. */
function toggleStaged(state: State, entries: readonly StatusEntry[]): State {
  if (entries.length === 0) return state;
  const { root } = entries[0];
  const staged = entries.some(({ code }) => code[1] !== " ");
  const names = entries.flatMap(({ name, origin }) =>
    staged || origin === undefined ? [name.replace(/\/$/, "")] : [name, origin]
  );
  const staging = { root, names, staged, trusted: isTrusted(state, root) };
  // Git lists untracked files last. Here a file stays in its row.
  const place = new Map(listed(state).map(({ name }, index) => [name, index]));
  const rank = ({ name }: StatusEntry): number => place.get(name) ?? place.size;
  const refresh = (state: State, now: readonly StatusEntry[]): State =>
    refreshPicker(state, now.toSorted((a, b) => rank(a) - rank(b)));
  return ask(state, stageWholeFiles, staging, (state) => ask(state, readStatus, root, refresh));
}

function listed(state: State): readonly StatusEntry[] {
  return openedPicker.get(state)?.picker.source as readonly StatusEntry[];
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
  return previewPatch(state, entry.name, readPatch, entry, show);
}
