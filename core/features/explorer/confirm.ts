/** Lists operations, and asks whether to do them. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import { stateField } from "../../engine/field.ts";
import { counted, remark } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, fail, readKey } from "../../engine/tasks.ts";
import { baseName, parentOf } from "../../base/path.ts";
import { spellKeys } from "../../engine/keys/key.ts";
import type { Popup } from "../../engine/decoration.ts";
import type { Operation } from "./requests.ts";

interface Question {
  readonly operations: readonly Operation[];
  readonly scroll: number;
}

export const question = stateField<Question | undefined>(undefined);

const ROLES: Readonly<Record<Operation["kind"], string>> = {
  create: "diff.added",
  copy: "diff.added",
  move: "diff.changed",
  trash: "diff.deleted",
};

const SCROLLS: Readonly<Record<string, number | undefined>> = {
  "j": 1,
  "<Down>": 1,
  "k": -1,
  "<Up>": -1,
  "<Space>": 10,
  "<C-d>": 10,
  "<PageDown>": 10,
  "<C-u>": -10,
  "<PageUp>": -10,
};

function verbOf({ kind, from, to }: Operation): string {
  if (kind === "trash") return "delete";
  return kind === "move" && parentOf(from) === parentOf(to) ? "rename" : kind;
}

/** A name with blanks is quoted, so that those at its ends show. */
function namesOf(state: State, { from, to, isFolder }: Operation): string {
  const staysInFolder = from !== undefined && to !== undefined && parentOf(from) === parentOf(to);
  return [from, to].filter((path) => path !== undefined)
    .map((path) => staysInFolder && path === to ? baseName(path) : shortPath(state, path))
    .map((name) => isFolder ? `${name}/` : name)
    .map((name) => /\s/.test(name) ? `"${name.replaceAll("\n", "^J")}"` : name)
    .join(" → ");
}

/** As in "rename a → b". */
export function describe(state: State, operation: Operation): string {
  return `${verbOf(operation)} ${namesOf(state, operation)}`;
}

function listen(state: State, proceed: Transition): State {
  return readKey(state, (state, key) => {
    const [name, asked] = [spellKeys([key]), question.get(state)];
    if (name === "y" || name === "Y") return proceed(question.set(state, undefined));
    if (!asked || ["n", "N", "q", "<Esc>", "<C-c>"].includes(name)) {
      return fail(remark(state, "Nothing was changed"));
    }
    const wanted = asked.scroll + (SCROLLS[name] ?? 0);
    const scroll = Math.max(0, Math.min(wanted, asked.operations.length - 1));
    return listen(question.set(state, { ...asked, scroll }), proceed);
  });
}

/** Goes on with `proceed` on `y`, and fails on `n`. */
export function confirm(
  state: State,
  operations: readonly Operation[],
  proceed: Transition,
): State {
  return ensure(
    question.set({ ...state, message: undefined }, { operations, scroll: 0 }),
    (state) => listen(state, proceed),
    (state) => question.set(state, undefined),
  );
}

export function questionPopups(state: State): Popup[] {
  const { operations, scroll } = question.get(state) ?? {};
  if (!operations) return [];
  const isLong = operations.length > state.world.rows / 2;
  return [{
    place: { kind: "center" },
    title: `Apply ${counted(operations.length, "change")}?`,
    row: (index) => [
      { text: verbOf(operations[index]).padEnd(7), role: ROLES[operations[index].kind] },
      { text: namesOf(state, operations[index]) },
    ],
    rowCount: operations.length,
    scroll,
    selected: isLong ? scroll : undefined,
    wrap: true,
    footer: `${isLong ? "j k scroll  " : ""}y apply  n cancel`,
  }];
}
