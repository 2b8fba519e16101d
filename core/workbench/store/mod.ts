import type { Feature } from "../../engine/feature.ts";
import { sequence } from "../../engine/tasks.ts";
import { loadHistory } from "./history.ts";
import { isStarting } from "./timing.ts";
import { loadWorkspace } from "./workspace.ts";

export const storedState: Feature = {
  id: "storedState",
  hooks: {
    Starting: (state) => state.world.clean ? state : sequence(state, loadHistory, loadWorkspace),
    ArgumentsOpened: (state) => isStarting.set(state, false),
  },
};
