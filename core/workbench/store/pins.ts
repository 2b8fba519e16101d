import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { pins } from "../workspace/recent_files.ts";
import { changeDocument, readDocument, type StoredDocument } from "./document.ts";
import { listOf, optional, text } from "./shapes.ts";

type Slots = readonly (string | undefined)[];

const document: StoredDocument<Slots> = {
  name: "pins",
  version: 1,
  empty: [],
  parse: listOf(optional(text)),
};

/** The pins as they were last read or written. */
const known = stateField<Slots | undefined>(undefined);

function load(state: State): State {
  return readDocument(state, document, (state, slots) => known.set(pins.set(state, slots), slots));
}

/** Only the slots that have changed are written, so another editor's pins stay. */
function storeChanges(state: State): State {
  const [before, mine] = [known.get(state), pins.get(state)];
  if (!before || before === mine) return state;
  return changeDocument(known.set(state, mine), document, (stored) =>
    Array.from(
      { length: Math.max(stored.length, mine.length) },
      (_, slot) => mine[slot] === before[slot] ? stored[slot] : mine[slot],
    ));
}

export const storedPins: Feature = {
  id: "storedPins",
  hooks: { Starting: load, Settled: storeChanges, VimLeavePre: storeChanges },
};
