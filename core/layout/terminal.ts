import { sequence } from "../engine/tasks.ts";
import type { Feature } from "../engine/feature.ts";
import { fire } from "../engine/fire.ts";
import { ask, request, requestType } from "../engine/request.ts";
import type { State } from "../engine/state.ts";
import { freshFolds } from "./folds.ts";

/** Answers once the shell has continued the editor. */
export const suspendEditor = requestType<undefined>("terminal.suspend");
/** Sends the whole screen again, in case another program has written over it. */
export const repaintScreen = requestType<undefined>("terminal.repaint");

function suspend(state: State): State {
  if (state.world.headless) return state;
  return sequence(
    state,
    (state) => fire(state, "VimSuspend"),
    (state) => ask(state, suspendEditor, undefined, (state) => fire(state, "VimResume")),
  );
}

function repaint(state: State): State {
  state = freshFolds(state);
  return state.world.headless ? state : request(state, repaintScreen, undefined);
}

const SUSPEND = { help: "Go back to the shell; `fg` returns", run: suspend };
const REPAINT = { help: "Draw the screen afresh", run: repaint };

export const terminalControl: Feature = {
  id: "terminalControl",
  normal: { "<C-z>": SUSPEND, "<C-l>": REPAINT },
  visual: { "<C-z>": SUSPEND },
  commands: {
    "sus[pend]": { ...SUSPEND, aliases: ["st[op]"], bang: true },
    "redr[aw]": { ...REPAINT, bang: true, aliases: ["mod[e]"] },
  },
};
