/** Plugins in TypeScript. Each runs in a process of its own, and gets only what the user has granted. */
import { isWithin } from "../../base/path.ts";
import type { Feature } from "../../engine/feature.ts";
import { launch } from "../../engine/launch.ts";
import type { State } from "../../engine/state.ts";
import { trustedFolders } from "../../workbench/trust/trust.ts";
import { pluginCommand } from "./commands.ts";
import { drawMarks } from "./decorations.ts";
import { discover, followProject } from "./discovery.ts";
import { rewire, whenStarted } from "./lifecycle.ts";
import { pluginTable } from "./methods/additions.ts";
import { type Plugin, plugins, runningPlugins } from "./plugin.ts";

/** Commands and keys from the command line must find the plugins there. */
function awaitIfScripted(state: State): State {
  const { commands, keys } = launch.get(state);
  return state.world.headless || commands.length + keys.length > 0 ? whenStarted(state) : state;
}

function reloadSaved(state: State): State {
  const { path } = state.buffer;
  const holdsIt = ({ folder }: Plugin): boolean => path !== undefined && isWithin(path, folder);
  return plugins.get(state).values().some(holdsIt) ? discover(state, holdsIt) : state;
}

function follow(state: State, before: State): State {
  const hasMoved = trustedFolders.get(state) !== trustedFolders.get(before) ||
    state.world.cwd !== before.world.cwd;
  if (hasMoved) state = followProject(state);
  return plugins.get(state) === plugins.get(before) ? state : rewire(state);
}

export const typescriptPlugins: Feature = {
  id: "typescriptPlugins",
  commands: { "plug[in]": pluginCommand },
  config: { plugins: pluginTable },
  decorate: (_state, view) => drawMarks(view),
  status: (state, window) =>
    window.id === state.window.id
      ? runningPlugins(state).flatMap(({ run }) => run.status ?? [])
      : [],
  hooks: {
    Starting: (state) => discover(state),
    ArgumentsOpened: awaitIfScripted,
    BufWritePost: reloadSaved,
    Settled: follow,
  },
};
