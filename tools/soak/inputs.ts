import type { Action, TypedInput } from "../../core/engine/action.ts";
import type { Registry } from "../../core/engine/registry.ts";
import { ENTER, ESC, type Key, LEADER, parseKeys, spellKeys } from "../../core/engine/keys/key.ts";
import type { KeyTree } from "../../core/engine/keys/key_tree.ts";
import { expand, TOPICS } from "../vimdiff/grammar.ts";
import type { Random } from "../vimdiff/random.ts";

export type Stroke = Extract<Action, { kind: "input" | "resize" }>;

const range = (first: number, last: number): Key[] =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index));

const RAW_KEYS: readonly Key[] = [
  ...range(0x20, 0x7e),
  ...range(0x01, 0x1f),
  ..."é日😀\u0301",
  ...parseKeys("<Esc><Esc><Esc><Esc><CR><CR><BS><Del><Up><Down><Left><Right><Home><End>"),
  ...parseKeys("<PageUp><PageDown><S-Tab><C-Up><C-Down><A-Up><A-Down>"),
];

const PASTES: readonly string[] = ["one\ntwo\n", "é日😀", "\ta\x1b[0m", "\n", ""];
const ARGUMENTS: readonly string[] = ["", "", "", "!", " 1", " 2", " a", " %", " /e/"];

function typed(inputs: readonly TypedInput[]): Stroke {
  return { kind: "input", inputs };
}

/** The keys of any entry in a key table. */
function bound(random: Random, tree: KeyTree): Key[] {
  if (tree.children.size === 0) return [];
  const [key, child] = random.pick([...tree.children]);
  return [key === LEADER ? " " : key, ...bound(random, child)];
}

function mouse(random: Random): TypedInput {
  const action = random.pick(["press", "press", "drag", "release", "wheel"] as const);
  const button = action === "wheel" ? random.pick(["up", "down"] as const) : "left";
  const [row, column, alt] = [random.below(24), random.below(80), random.below(8) === 0];
  return { kind: "mouse", action, button, row, column, alt, ctrl: false, shift: false };
}

/** A few inputs that belong together: mostly a real command or raw keys, at times anything else. */
export function makeStroke(random: Random, registry: Registry): Stroke {
  const share = random.below(100);
  if (share < 35) return typed([...parseKeys(expand(random, random.pick(TOPICS))), ESC]);
  if (share < 70) return typed(random.several(1, 8, () => random.pick(RAW_KEYS)));
  if (share < 82) return typed(bound(random, registry.keys("normal")));
  if (share < 85) return typed([ESC, " ", ...bound(random, registry.keys("normal")).slice(-1)]);
  if (share < 88) return typed([ESC, "\x17", random.pick(RAW_KEYS)]);
  if (share < 93) {
    const line = random.pick(["", "", "", "%", "2"]) + random.pick(registry.commands).name;
    return typed([ESC, ...`:${line}${random.pick(ARGUMENTS)}`, ENTER]);
  }
  if (share < 97) return typed([mouse(random)]);
  if (share < 99) return typed([{ kind: "paste", text: random.pick(PASTES) }]);
  return { kind: "resize", rows: 1 + random.below(40), columns: 1 + random.below(120) };
}

export function spellStroke(stroke: Stroke): string {
  if (stroke.kind === "resize") return `«resize ${stroke.columns}x${stroke.rows}»`;
  return stroke.inputs.map((input) => {
    if (typeof input === "string") return spellKeys([input]);
    if (input.kind === "paste") return `«paste ${JSON.stringify(input.text)}»`;
    return `«${
      input.alt ? "alt-" : ""
    }${input.action} ${input.button} ${input.row},${input.column}»`;
  }).join("");
}
