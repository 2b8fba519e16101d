/** What is known of each plugin. */
import { UserError } from "../../base/user_error.ts";
import type { Confinement } from "../../engine/confinement.ts";
import type { StatusItem } from "../../engine/decoration.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { EditorEvent } from "./api.ts";
import type { Manifest } from "./manifest.ts";
import type { ApiCall } from "./requests.ts";

const LOG_LENGTH = 100_000;

export interface Plugin {
  readonly name: string;
  readonly folder: string;
  readonly manifest: Manifest;
  /** It is one of the user's own, and not the project's or the command line's. */
  readonly isOwn: boolean;
  /** A dormant one waits for what its manifest says activates it. */
  readonly phase: "ungranted" | "dormant" | "starting" | "running" | "ended";
  /** Why it has ended. */
  readonly reason: string | undefined;
  readonly log: string;
  /** While it has a process. */
  readonly run: Run | undefined;
}

/** All that goes with a plugin's process. */
export interface Run {
  readonly id: number;
  readonly request: number;
  /** There is none for a plugin that may run any command. */
  readonly sandbox: Confinement | undefined;
  /** The calls that have yet to be carried out. */
  readonly inbox: readonly ApiCall[];
  /** The numbers of its handlers: by command, and by event. */
  readonly commands: Readonly<Record<string, number>>;
  readonly listeners: Readonly<Record<string, readonly number[]>>;
  readonly completions: readonly number[];
  readonly status: StatusItem | undefined;
  /** How many of its questions in a row the user has dismissed, since last using it. */
  readonly dismissed: number;
  /** The events that started it. */
  readonly missed: readonly EditorEvent[];
}

export const plugins = stateField<ReadonlyMap<string, Plugin>>(new Map());

/** How many looks at the folders of plugins are under way. */
export const discoveries = stateField(0);

export function pluginNamed(state: State, name: string): Plugin {
  const plugin = plugins.get(state).get(name);
  if (!plugin) throw new UserError(`There is no plugin "${name}": :plugin list shows them`);
  return plugin;
}

export function runOf(state: State, name: string): Run | undefined {
  return plugins.get(state).get(name)?.run;
}

export function runningPlugins(state: State): (Plugin & { readonly run: Run })[] {
  return [...plugins.get(state).values()].filter((plugin): plugin is Plugin & { run: Run } =>
    plugin.run !== undefined
  );
}

export function isSettled(state: State): boolean {
  return discoveries.get(state) === 0 &&
    plugins.get(state).values().every(({ phase }) => phase !== "starting");
}

export function updatePlugin(state: State, name: string, changes: Partial<Plugin>): State {
  const plugin = plugins.get(state).get(name);
  return plugin
    ? plugins.update(state, (all) => new Map(all).set(name, { ...plugin, ...changes }))
    : state;
}

export function updateRun(state: State, name: string, change: (run: Run) => Partial<Run>): State {
  const run = runOf(state, name);
  return run ? updatePlugin(state, name, { run: { ...run, ...change(run) } }) : state;
}

export function addToPluginLog(state: State, name: string, text: string): State {
  return updatePlugin(state, name, {
    log: (pluginNamed(state, name).log + text).slice(-LOG_LENGTH),
  });
}

export function featureId(name: string): string {
  return `plugin ${name}`;
}
