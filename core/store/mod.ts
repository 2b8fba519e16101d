import type { Feature } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import { sequence } from "../engine/tasks.ts";
import { loadHistory } from "./history.ts";
import { offer } from "./offer.ts";
import { storedPins } from "./pins.ts";
import { loadPlaces, places } from "./places.ts";
import { recovery } from "./recover.ts";
import { isStarting } from "./timing.ts";
import { storedUndo } from "./undo.ts";
import { warnings } from "./warning.ts";
import { loadWorkspace } from "./workspace.ts";

function starting(state: State): State {
  state = isStarting.set(state, true);
  return state.world.clean ? state : sequence(state, loadHistory, loadPlaces, loadWorkspace);
}

export const store: readonly Feature[] = [
  { hooks: { starting, started: (state) => isStarting.set(state, false) } },
  storedPins,
  places,
  storedUndo,
  recovery,
  offer,
  warnings,
];
