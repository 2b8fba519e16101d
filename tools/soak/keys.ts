/** Random keys through the reducer and the view, in short sittings on made-up texts. */
import { messageOf } from "../../core/base/user_error.ts";
import assert from "node:assert/strict";
import { updateBuffer } from "../../core/engine/buffer/buffer.ts";
import { allBuffers, findBuffer, inBuffer } from "../../core/engine/buffer/buffer_list.ts";
import { createEditor } from "../../core/editor.ts";
import { event } from "../../core/engine/action.ts";
import type { State } from "../../core/engine/state.ts";
import { runKeys } from "../../core/engine/tasks.ts";
import { CTRL_C, ESC } from "../../core/engine/keys/key.ts";
import type { Preset } from "../../core/engine/options/table.ts";
import { describeUndo, parseUndo, restoreUndo } from "../../core/workbench/store/undo_format.ts";
import type { Random } from "../vimdiff/random.ts";
import { makeLines } from "../vimdiff/texts.ts";
import { makeStroke, spellStroke, type Stroke } from "./inputs.ts";
import { Rig } from "./rig.ts";
import type { FaultRecord } from "./record.ts";
import { exSession } from "../../core/vim/ex/ex_session.ts";

const STROKES = 120;
/** Counts soon make a text so long that the keys would take days. */
const MAX_LENGTH = 50_000;
const FIRST_BUFFER = 1;
const STROKES_IN_EX_MODE = 10;

interface Sitting {
  readonly text: string;
  readonly preset: Preset;
  readonly strokes: readonly Stroke[];
}

interface Result {
  readonly keys: number;
  readonly fault?: unknown;
}

/** Gives the number of sittings that ended in a fault. Each kind is printed once, made short. */
export function soakKeys(random: Random, wanted: number, record: FaultRecord): number {
  const { registry } = createEditor();
  const kinds = new Set<string>();
  let [keys, faults] = [0, 0];
  while (keys < wanted) {
    const sitting: Sitting = {
      text: makeLines(random).join("\n") + "\n",
      preset: random.pick(["jute", "jute", "vim"] as const),
      strokes: random.several(STROKES, STROKES, () => makeStroke(random, registry)),
    };
    const result = play(sitting);
    keys += Math.max(1, result.keys);
    if (result.fault === undefined) continue;
    faults++;
    const { text, preset, strokes } = sitting;
    record.add(messageOf(result.fault), { preset, text, keys: strokes.map(spellStroke).join("") });
    if (!kinds.has(kindOf(result))) report(shrink(sitting, kindOf(result)), result.fault);
    kinds.add(kindOf(result));
  }
  console.log(`${keys} keys: ${faults} faults`);
  return faults;
}

function play({ text, preset, strokes }: Sitting): Result {
  const rig = new Rig(text, preset);
  let keys = 0;
  try {
    for (const [index, stroke] of strokes.entries()) {
      if (index % STROKES_IN_EX_MODE === 0) leaveExMode(rig);
      if (stroke.kind === "resize") rig.send(stroke);
      for (const input of stroke.kind === "input" ? stroke.inputs : []) {
        if (rig.hasQuit || allBuffers(rig.state).some(({ text }) => text.length > MAX_LENGTH)) {
          break;
        }
        rig.send({ kind: "input", inputs: [input] });
        keys++;
      }
      if (stroke.kind === "input" && stroke.inputs.length === 1) rig.expireTimers();
    }
    checkUndo(rig, text);
    return { keys };
  } catch (fault) {
    return { keys, fault };
  }
}

/** Only `:visual` ends it, which random keys never type. */
function leaveExMode(rig: Rig): void {
  rig.state = exSession.set(rig.state, undefined);
}

const undoOnce = event<void>((state: State): State =>
  inBuffer(state, FIRST_BUFFER, (state) => {
    const options = { ...state.buffer.options, modifiable: true };
    return runKeys(updateBuffer(state, { options }), ["u"], false);
  })
);

/** `u` must lead back to the original text, and so must the tree after being stored and read. */
function checkUndo(rig: Rig, original: string): void {
  // An editor that has quit reads no more keys.
  if (rig.hasQuit) rig.state = { ...rig.state, tasks: undefined, typed: { inputs: [], next: 0 } };
  rig.state = { ...rig.state, mappings: [] };
  leaveExMode(rig);
  for (const key of [CTRL_C, ESC, ESC, CTRL_C, CTRL_C, ESC]) {
    rig.send({ kind: "input", inputs: [key] });
  }
  const edited = findBuffer(rig.state, FIRST_BUFFER);
  if (!edited) return;
  const stored = parseUndo(JSON.parse(JSON.stringify(describeUndo(edited.history))));
  const restored = restoreUndo(stored, edited);
  assert(restored, "The stored undo tree does not match its own text");
  for (const { id, text } of restored.revisions.values()) {
    assert(edited.history.revisions.get(id)?.text.equals(text), "A stored undo step is wrong");
  }
  for (let steps = edited.history.revisions.size; steps > 0; steps--) rig.send(undoOnce());
  const undone = findBuffer(rig.state, FIRST_BUFFER);
  assert(undone?.text.equals(original), "Undo does not lead back to the original text");
}

function kindOf({ fault }: Result): string {
  return fault === undefined ? "" : messageOf(fault).replace(/\d+/g, "N");
}

/** Leaves out each stroke that the fault does not need. */
function shrink(sitting: Sitting, kind: string): Sitting {
  for (const size of [16, 4, 1, 1]) {
    for (let end = sitting.strokes.length; end >= size; end -= size) {
      const shorter = { ...sitting, strokes: sitting.strokes.toSpliced(end - size, size) };
      if (kindOf(play(shorter)) === kind) sitting = shorter;
    }
  }
  return sitting;
}

function report({ text, preset, strokes }: Sitting, fault: unknown): void {
  const trace = fault instanceof Error ? fault.stack : undefined;
  console.log(trace?.split("\n").slice(0, 6).join("\n") ?? fault);
  console.log(`  defaults: ${preset}\n  text: ${JSON.stringify(text)}`);
  console.log(`  keys: ${strokes.map(spellStroke).join("")}`);
}
