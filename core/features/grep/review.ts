/** The list of the changes that a project-wide replace would make, from which some may be dropped. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import { counted } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { clipStart } from "../../workbench/picker/clip.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import type { Description, Picker, Preview } from "../../workbench/picker/picker.ts";
import type { Row } from "../../engine/decoration.ts";
import { hasRoomForPreview, indentOf, placeOf } from "./live.ts";
import type { Hit } from "./requests.ts";

export interface Change extends Hit {
  readonly insert: string;
  readonly kept: boolean;
}

type Apply = (state: State, changes: readonly Change[]) => State;

/** The cells that a row spends on the text before a change. */
const LEAD_IN = 14;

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

function diffOf(state: State, change: Change): Preview {
  const { head, old, tail } = partsOf(change);
  const side = (sign: string, middle: string, role: string): Row[] =>
    (head + middle + tail).split("\n").map((line) => [{ text: `${sign} ${line}`, role }]);
  return {
    title: `${shortPath(state, change.path)}:${change.position.line + 1}`,
    rows: [...side("-", old, "diff.deleted"), ...side("+", change.insert, "diff.added")],
    wrap: true,
  };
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
    preview: hasRoomForPreview(state)
      ? (state, change, show) => show(state, diffOf(state, change))
      : undefined,
    keys: {
      "<Space>": one,
      "d": one,
      "x": one,
      "f": toggle((change, chosen) => change.path === chosen.path, 0),
      "a": toggle(() => true, 0),
    },
    hint: "Space drops a change  f a file  a all  Enter applies",
  });
}
