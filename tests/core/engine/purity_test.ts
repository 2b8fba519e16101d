import assert from "node:assert/strict";
import { Rope } from "../../../core/base/rope/rope.ts";
import { createEditor } from "../../../core/editor.ts";
import { parseKeys } from "../../../core/engine/keys/key.ts";
import { Registry } from "../../../core/engine/registry.ts";
import { update } from "../../../core/engine/update.ts";
import { shownState } from "../../../core/vim/cmdline/preview.ts";
import { makeStroke } from "../../../tools/soak/inputs.ts";
import { Random } from "../../../tools/vimdiff/random.ts";
import { rendererFor } from "../../tui/picture.ts";

/** Where two values differ, if they do. Functions are alike when they have the same source. */
function difference(a, b, path = "", seen = new Set()) {
  if (Object.is(a, b) || seen.has(a)) return undefined;
  if (typeof a === "function") return String(a) === String(b) ? undefined : path;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return path;
  if (a instanceof Rope) return a.equals(b) ? undefined : path;
  if (a instanceof Registry) return difference(a.features, b.features, path, seen);
  seen.add(a);
  if (a instanceof Map || a instanceof Set) [a, b] = [[...a], [...b]];
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const found = difference(a[key], b[key], `${path}.${key}`, seen);
    if (found) return found;
  }
}

function drawn(state) {
  const { grid, cursor } = rendererFor(state).render(shownState(state));
  return { glyphs: grid.glyphs.join(), styles: grid.styles.join(), cursor };
}

/** Runs each action and all that follows from it, and then each step again from its old state. */
function checkTwice(state, nextAction, count) {
  const steps = [];
  for (let index = 0; index < count; index++) {
    for (const actions = [nextAction(state, index)]; actions.length > 0 && steps.length < 2000;) {
      const action = actions.shift(), step = update(state, action);
      steps.push({ state, action, step, picture: drawn(step.state) });
      state = step.state;
      for (const { kind, id } of step.effects) {
        if (kind === "resume") actions.push({ kind });
        if (kind === "request") actions.push({ kind: "refusal", id, reason: "No host" });
      }
    }
  }
  for (const { state, action, step, picture } of steps.reverse()) {
    assert.equal(difference(update(state, action), step), undefined, JSON.stringify(action));
    assert.deepEqual(drawn(step.state), picture, JSON.stringify(action));
  }
  return steps;
}

const TEXT = "one (two) three\n\tfour 'five' 6\n\nseven. Eight é日\n".repeat(8);
const world = { rows: 12, columns: 40 };

for (const seed of [1, 2, 3, 4, 5, 6]) {
  Deno.test(`updating or drawing a state again gives the same result (seed ${seed})`, () => {
    const random = new Random(seed);
    const state = createEditor({ text: Rope.from(TEXT), world });
    checkTwice(state, ({ registry }) => makeStroke(random, registry), 60);
  });
}

Deno.test("a state in the middle of long work can be resumed twice", () => {
  const text = Rope.from(("x".repeat(4000) + "\n").repeat(1200) + "a b\nb a\n");
  const strokes = [
    "/b a<CR>",
    ":%s/a/c/gc<CR>",
    "n",
    "y",
    ":%s/b\\n/d/<CR>",
    ":g/d/t.<CR>",
    ":sort<CR>",
  ];
  const typed = (_, index) => ({ kind: "input", inputs: parseKeys(strokes[index]) });
  const steps = checkTwice(createEditor({ text, world }), typed, strokes.length);
  assert(steps.filter(({ action }) => action.kind === "resume").length >= 3);
});
