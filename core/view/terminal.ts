import type { Feature } from "../engine/feature.ts";
import { runHooks } from "../engine/registry.ts";
import { ask, request, requestType } from "../engine/request.ts";
import type { State } from "../engine/state.ts";

/** Answers once the shell has continued the editor. */
export const suspendEditor = requestType<undefined>("terminal.suspend");
/** Sends the whole screen again, in case another program has written over it. */
export const repaintScreen = requestType<undefined>("terminal.repaint");

export function refocus(state: State): State {
  return runHooks(state, "refocused");
}

function suspend(state: State): State {
  return state.world.headless ? state : ask(state, suspendEditor, undefined, refocus);
}

function repaint(state: State): State {
  return state.world.headless ? state : request(state, repaintScreen, undefined);
}

const SUSPEND = { help: "Go back to the shell; `fg` returns", run: suspend };
const REPAINT = { help: "Draw the screen afresh", run: repaint };

export const terminal: Feature = {
  normal: { "<C-z>": SUSPEND, "<C-l>": REPAINT },
  visual: { "<C-z>": SUSPEND },
  commands: {
    "sus[pend]": { ...SUSPEND, aliases: ["st[op]"], bang: true },
    "redr[aw]": { ...REPAINT, bang: true },
  },
};
