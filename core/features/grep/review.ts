/** The list of the changes that a project-wide replace would make, from which some may be dropped. */
import { counted } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { clipStart } from "../../workbench/picker/clip.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import type { Description, Picker, Preview } from "../../workbench/picker/picker.ts";
import { numbered, previewFile } from "../../workbench/picker/preview.ts";
import type { Row } from "../../engine/decoration.ts";
import { indentOf, placeOf } from "./live.ts";
import type { Hit } from "./requests.ts";

export interface Change extends Hit {
  readonly insert: string;
  readonly kept: boolean;
}

type Apply = (state: State, changes: readonly Change[]) => State;

/** The cells that a row spends on the text before a change. */
const LEAD_IN = 14;
/** The same for the preview. */
const LONGEST_HEAD = 32;

function partsOf(change: Change): { head: string; old: string; tail: string } {
  const { text, start, groups: [old = ""] } = change;
  return { head: text.slice(indentOf(change), start), old, tail: text.slice(start + old.length) };
}

function describe(state: State, change: Change): Description {
  const { kept, insert } = change;
  const { head, old, tail } = partsOf(change);
  const swap: Row = kept
    ? [{ text: old, role: "diff.deleted" }, { text: "→", role: "ui.muted" }]
    : [];
  return {
    before: [
      { text: kept ? "[x] " : "[ ] ", role: "ui.key" },
      placeOf(state, change),
      { text: clipStart(head, LEAD_IN) },
      ...swap,
      kept ? { text: insert, role: "diff.added" } : { text: old },
    ],
    label: "",
    after: [{ text: tail }],
  };
}

/** The file's lines round a change, with the changed one before and after. */
function inContext(preview: Preview, change: Change): Preview {
  const { rows, focus } = preview;
  if (focus === undefined) return preview;
  const { text, start, groups: [old = ""], insert } = change;
  const [head, tail] = [text.slice(0, start), text.slice(start + old.length)];
  const digits = rows[focus][0].text.length - 1;
  const side = (sign: string, middle: string, role: string): Row[] =>
    (clipStart(head, LONGEST_HEAD) + middle + tail).split("\n")
      .map((text) => numbered([{ text, role }], sign, digits, role));
  const [removed, added] = [side("-", old, "diff.deleted"), side("+", insert, "diff.added")];
  return { ...preview, rows: rows.toSpliced(focus, removed.length, ...removed, ...added) };
}

export function review(
  state: State,
  changes: readonly Change[],
  apply: Apply,
  selected: number = 0,
): State {
  const kept = changes.filter((change) => change.kept);
  const files = new Set(kept.map(({ path }) => path)).size;
  type Key = NonNullable<Picker<Change>["keys"]>[string];
  const toggle =
    (goesWith: (change: Change, chosen: Change) => boolean, by: number): Key => (state, chosen) => {
      if (!chosen) return state;
      const toggled = changes.map((one) =>
        goesWith(one, chosen) ? { ...one, kept: !chosen.kept } : one
      );
      return review(
        state,
        toggled,
        apply,
        Math.min(changes.indexOf(chosen) + by, changes.length - 1),
      );
    };
  const one = toggle((change, chosen) => change === chosen, 1);
  return openPicker<Change>(state, {
    title: `Replace ${kept.length} of ${changes.length} in ${counted(files, "file")}`,
    source: changes,
    browse: true,
    selected,
    describe: (change) => describe(state, change),
    accept: (state) => apply(state, kept),
    preview: (state, change, show) =>
      previewFile(
        state,
        change.path,
        change.position.line,
        (state, preview) => show(state, inContext(preview, change)),
      ),
    keys: {
      "<Space>": one,
      "d": one,
      "x": one,
      "f": toggle((change, chosen) => change.path === chosen.path, 0),
      "a": toggle(() => true, 0),
    },
    hint: "Enter applies  Space drops  f file  a all",
  });
}
