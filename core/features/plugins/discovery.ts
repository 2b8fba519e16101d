/** Finds the user's plugins and the project's, and starts those that have what they ask for. */
import { isWithin, joinPath } from "../../base/path.ts";
import { messageOf } from "../../base/user_error.ts";
import { launch } from "../../engine/launch.ts";
import { tell } from "../../engine/message.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { findExisting } from "../../workbench/files/requests.ts";
import { isTrusted } from "../../workbench/trust/trust.ts";
import { stopPlugin } from "./ending.ts";
import { isGranted, withGrants } from "./grants.ts";
import { activate, rewire, whenStarted } from "./lifecycle.ts";
import { checkName, describePermissions, manifestFrom } from "./manifest.ts";
import { discoveries, type Plugin, plugins, updatePlugin } from "./plugin.ts";
import { findPlugins, type FoundPlugin } from "./requests.ts";
import { stateField } from "../../engine/field.ts";

export function ownHome(state: State): string {
  return joinPath(launch.get(state).folders.config, "plugins");
}

function projectHome({ world }: State): string {
  return joinPath(world.cwd, ".jute/plugins");
}

/** The working folder and its trust, as they were at the last look. */
const seen = stateField<string | undefined>(undefined);

function placeOf(state: State): string {
  return `${isTrusted(state, state.world.cwd)} ${state.world.cwd}`;
}

/** Looks again after a change of the working folder, or of its trust. */
export function followProject(state: State): State {
  return (seen.get(state) ?? placeOf(state)) === placeOf(state) ? state : discover(state);
}

/** Looks in the background. `restarts` says which of the known ones are to start afresh. */
export function discover(state: State, restarts: (plugin: Plugin) => boolean = () => false): State {
  const { plugins: folders } = launch.get(state), { clean } = state.world;
  if (clean && folders.length === 0) return state;
  state = seen.set(state, placeOf(state));
  const done = (state: State): State => rewire(discoveries.update(state, (count) => count - 1));
  const list = (state: State): State => {
    const homes = clean ? [] : [ownHome(state), projectHome(state)];
    return request(
      state,
      findPlugins,
      { homes, folders },
      (state, found) => done(adopt(state, found, restarts)),
      (state, why) => tell(done(state), why, "error"),
    );
  };
  // Without a folder of plugins, nothing more is loaded.
  const looking = (state: State, existing: string | undefined): State =>
    existing === undefined && plugins.get(state).size === 0 ? done(state) : withGrants(state, list);
  return request(rewire(discoveries.update(state, (count) => count + 1)), findExisting, [
    ...folders,
    ownHome(state),
    projectHome(state),
  ], looking);
}

/** As `discover`, but keys wait until the plugins have started. */
export function rediscover(state: State, restarts: (plugin: Plugin) => boolean): State {
  return discover(later(state, whenStarted), restarts);
}

function adopt(
  state: State,
  all: readonly FoundPlugin[],
  restarts: (plugin: Plugin) => boolean,
): State {
  const isAllowed = ({ folder }: FoundPlugin): boolean =>
    !isWithin(folder, projectHome(state)) || launch.get(state).plugins.includes(folder) ||
    isTrusted(state, state.world.cwd);
  const found = all.filter(isAllowed), logs = plugins.get(state);
  if (found.length < all.length) {
    state = tell(state, "This project's plugins wait for :trust", "warning");
  }
  for (const plugin of plugins.get(state).values()) {
    if (!restarts(plugin) && found.some(({ folder }) => folder === plugin.folder)) continue;
    state = plugins.update(
      stopPlugin(state, plugin.name, "was stopped"),
      (all) => new Map([...all].filter(([name]) => name !== plugin.name)),
    );
  }
  const isNew = ({ folder }: FoundPlugin): boolean =>
    !plugins.get(state).values().some((plugin) => plugin.folder === folder);
  return found.filter(isNew).reduce(
    (state, each) => add(state, each, logs.get(each.name)?.log ?? ""),
    state,
  );
}

function add(
  state: State,
  { name: folderName, folder, manifest: given, problem }: FoundPlugin,
  log: string,
): State {
  const isOwn = isWithin(folder, ownHome(state));
  const known = (state: State, plugin: Plugin): State =>
    plugins.update(state, (all) => new Map(all).set(plugin.name, plugin));
  const ended: Plugin = {
    name: folderName,
    folder,
    isOwn,
    log,
    manifest: manifestFrom({}),
    phase: "ended",
    reason: undefined,
    run: undefined,
  };
  try {
    if (problem !== undefined) throw new Error(problem);
    const manifest = manifestFrom(given), name = manifest.name ?? checkName(folderName);
    const other = plugins.get(state).get(name);
    if (other) {
      return tell(
        state,
        `The plugin in ${folder} is not loaded: ${other.folder} has its name`,
        "warning",
      );
    }
    const listed = known(state, { ...ended, name, manifest });
    if (
      launch.get(state).plugins.includes(folder) || isGranted(state, folder, manifest.permissions)
    ) return activate(listed, name);
    const wish = describePermissions(manifest.permissions).join("; ");
    return tell(
      updatePlugin(listed, name, { phase: "ungranted" }),
      `The plugin ${name} waits for :plugin grant ${name}. It wants to ${wish}`,
      "warning",
    );
  } catch (error) {
    const reason = messageOf(error),
      listed = plugins.get(state).has(folderName) ? state : known(state, { ...ended, reason });
    return tell(listed, `Cannot load the plugin ${folderName}: ${reason}`, "error");
  }
}
