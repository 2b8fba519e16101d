import type { Mouse } from "../engine/action.ts";
import type { Feature } from "../engine/feature.ts";
import { type StateField, stateField } from "../engine/field.ts";
import type { Overlay, State, Transition } from "../engine/state.ts";

/** The terminal view draws these three, since it alone knows the runtime, the clock and the cells. */
export const showsAbout = stateField(false);
export const showsTimings = stateField(false);

export function isRaining(state: State): boolean {
  return state.overlay === RAIN;
}

function stopRain(state: State): State {
  return { ...state, overlay: undefined };
}

const RAIN: Overlay = {
  key: stopRain,
  paste: stopRain,
  mouse: (state: State, { action }: Mouse): State => action === "press" ? stopRain(state) : state,
};

function toggle(field: StateField<boolean>): Transition {
  return (state: State): State => field.set(state, !field.get(state));
}

export const displayExtras: Feature = {
  id: "displayExtras",
  commands: {
    about: { help: "Show or hide the version and the runtime", run: toggle(showsAbout) },
    perf: { help: "Show or hide the time that each frame takes", run: toggle(showsTimings) },
    rain: {
      help: "Let the characters on the screen fall, until a key is pressed",
      run: (state: State): State => state.world.headless ? state : { ...state, overlay: RAIN },
    },
  },
  normal: {
    "<Esc>": {
      help: "Close the `:about` popup",
      aliases: ["<C-c>", "q"],
      when: showsAbout.get,
      run: toggle(showsAbout),
    },
  },
};
