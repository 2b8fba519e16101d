import type { Feature } from "../engine/feature.ts";
import { sequence } from "../engine/tasks.ts";
import { loadHistory } from "./history.ts";
import { offer } from "./offer.ts";
import { storedPins } from "./pins.ts";
import { places } from "./places.ts";
import { recovery } from "./recover.ts";
import { isStarting, startTiming } from "./timing.ts";
import { storedUndo } from "./undo.ts";
import { warnings } from "./warning.ts";
import { loadWorkspace } from "./workspace.ts";

export const store: readonly Feature[] = [
  startTiming,
  {
    hooks: {
      starting: (state) => state.world.clean ? state : sequence(state, loadHistory, loadWorkspace),
      started: (state) => isStarting.set(state, false),
    },
  },
  storedPins,
  places,
  storedUndo,
  recovery,
  offer,
  warnings,
];
