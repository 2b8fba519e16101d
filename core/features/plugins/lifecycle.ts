/** Starts plugins, at once or when they are first needed. */
import { joinPath, resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import type { Details } from "../../engine/events.ts";
import { stateField } from "../../engine/field.ts";
import { waitAtMost } from "../../engine/idle.ts";
import { launch } from "../../engine/launch.ts";
import { tell } from "../../engine/message.ts";
import { addFeature, removeFeature } from "../../engine/registry.ts";
import { delay, request, startRequest } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, forEach, later, sequence } from "../../engine/tasks.ts";
import type { CommandCall } from "./api.ts";
import { invoke, serveInBackground, serveOne } from "./conversation.ts";
import { endPlugin, withinLimit } from "./ending.ts";
import { eventOf, eventsSoFar, isAwaited, PATIENCE_MS, tellPlugin, tellPlugins } from "./events.ts";
import type { Permissions } from "./manifest.ts";
import { commandEntry } from "./methods/additions.ts";
import {
  addToPluginLog,
  featureId,
  isSettled,
  type Plugin,
  pluginNamed,
  plugins,
  runOf,
  updatePlugin,
  updateRun,
} from "./plugin.ts";
import { invokeHandler, type PluginNews, runPlugin } from "./requests.ts";
import { sandboxFor } from "./sandbox.ts";

/** The handler that loads the plugin, and calls its default export. */
const MAIN = 0;
/** After this, a plugin whose default export has not returned counts as started. */
const START_MS = 15_000;
const MOST_CALLS = 10_000;

const lastRun = stateField(0);
/** The events for which the feature "pluginEvents" has hooks. */
const wired = stateField("");
/** The plugins that have started, and have yet to hear of the open files. */
const uninformed = stateField<readonly string[]>([]);

function resolved({ world }: State, permissions: Permissions): Permissions {
  const absolute = (path: string): string =>
    resolvePath(world, path.replace(/^~(?=\/|$)/, () => world.home));
  return {
    ...permissions,
    read: permissions.read.map(absolute),
    write: permissions.write.map(absolute),
  };
}

export function startPlugin(state: State, name: string): State {
  const { folder, manifest } = pluginNamed(state, name),
    permissions = resolved(state, manifest.permissions);
  const id = lastRun.get(state) + 1,
    cache = joinPath(launch.get(state).folders.data, "plugin-cache");
  const ifCurrent = (state: State, next: Transition): State =>
    runOf(state, name)?.id === id ? next(state) : state;
  const sent = startRequest(
    lastRun.set(state, id),
    runPlugin,
    { run: id, folder, cwd: state.world.cwd, permissions, cache },
    (state, news) => ifCurrent(state, (state) => receive(state, name, news)),
    (state, reason) =>
      ifCurrent(state, (state) => rewire(endPlugin(state, name, `could not start (${reason})`))),
  );
  const sandbox = permissions.shell
    ? undefined
    : sandboxFor(name, permissions, (state, body) => withinLimit(state, name, body));
  const run = {
    id,
    request: sent.id,
    sandbox,
    inbox: [],
    commands: {},
    listeners: {},
    completions: [],
    status: undefined,
    dismissed: 0,
    missed: [],
  };
  const started: Transition = (state) => ifCurrent(state, (state) => onStarted(state, name));
  state = updatePlugin(sent.state, name, { phase: "starting", reason: undefined, run });
  state = request(
    state,
    invokeHandler,
    { run: id, handler: MAIN, args: [] },
    started,
    (state, reason) => started(tell(state, reason, "error")),
  );
  return rewire(request(state, delay, START_MS, started));
}

function receive(state: State, name: string, news: PluginNews): State {
  if (news.kind === "log") return addToPluginLog(state, name, news.text);
  if (news.kind === "ended") return rewire(endPlugin(state, name, news.why));
  if (runOf(state, name)!.inbox.length + news.calls.length > MOST_CALLS) {
    return rewire(endPlugin(state, name, "made calls without waiting for them"));
  }
  const queued = updateRun(state, name, ({ inbox }) => ({ inbox: [...inbox, ...news.calls] }));
  return serveInBackground(queued, name);
}

function onStarted(state: State, name: string): State {
  if (pluginNamed(state, name).phase !== "starting") return state;
  const started = rewire(
    uninformed.update(updatePlugin(state, name, { phase: "running" }), (all) => [...all, name]),
  );
  // Without a terminal, whoever waits for the start goes on to wait for these.
  return state.world.headless ? started : inform(started);
}

function inform(state: State): State {
  const tellOne = (state: State, name: string): State =>
    forEach(
      state,
      [...eventsSoFar(state), ...runOf(state, name)?.missed ?? []],
      (state, event) => tellPlugin(state, name, event),
    );
  return forEach(uninformed.set(state, []), uninformed.get(state), tellOne);
}

/** Holds keys back until every plugin has started, and carries out their calls meanwhile. */
export function whenStarted(state: State, limit: number = START_MS): State {
  if (isSettled(state)) return inform(state);
  return waitForPlugins(state, state.now + limit);
}

function waitForPlugins(state: State, deadline: number): State {
  const calling = (state: State): Plugin | undefined =>
    plugins.get(state).values().find(({ phase, run }) =>
      phase === "starting" && run!.inbox.length > 0
    );
  return waitAtMost(
    state,
    Math.max(0, deadline - state.now),
    (state) => isSettled(state) || calling(state) !== undefined,
    (state) => {
      const plugin = state.now < deadline ? calling(state) : undefined;
      return plugin
        ? serveOne(later(state, (state) => waitForPlugins(state, deadline)), plugin.name)
        : inform(state);
    },
  );
}

/** Gives a plugin that its manifest activates stand-ins for its commands, and starts any other. */
export function activate(state: State, name: string): State {
  const { activation } = pluginNamed(state, name).manifest;
  if (
    !activation ||
    allBuffers(state).some(({ options }) => activation.filetypes.includes(options.filetype))
  ) return startPlugin(state, name);
  const standIn = (command: string) => (state: State, call: CommandCall): State =>
    sequence(state, (state) => wake(state, name), whenStarted, (state) => {
      const run = runOf(state, name);
      if (run && !Object.hasOwn(run.commands, command)) {
        throw new UserError(`The plugin ${name} has not defined :${command}`);
      }
      return run ? invoke(state, name, run.commands[command], [call]) : fail(state);
    });
  const commands = activation.commands.map((
    command,
  ) => [command, commandEntry(command, `From the plugin ${name}`, standIn(command))]);
  return rewire(
    addFeature(updatePlugin(state, name, { phase: "dormant" }), {
      id: featureId(name),
      commands: Object.fromEntries(commands),
    }),
  );
}

function wake(state: State, name: string): State {
  return pluginNamed(state, name).phase === "dormant" ? startPlugin(state, name) : state;
}

const OPENING = ["BufReadPost", "FileType", "BufWinEnter", "BufEnter", "VimEnter"];

function onEvent(state: State, event: string, { match, unloaded }: Details): State {
  // Plugins know only the loaded buffers.
  if (unloaded) return state;
  const woken = [...plugins.get(state).values()].filter(({ phase, manifest: { activation } }) =>
    phase === "dormant" &&
    (activation!.events.includes(event) ||
      (event === "FileType" && activation!.filetypes.includes(match ?? "")))
  );
  const waits = event === "CmdUndefined" ||
    (isAwaited(state, event) && (woken.length > 0 || event === "BufWritePre"));
  const missed = waits || OPENING.includes(event) ? [] : [eventOf(event, state.buffer, match)];
  state = woken.reduce(
    (state, { name }) => updateRun(startPlugin(state, name), name, () => ({ missed })),
    state,
  );
  const tellAll: Transition = (state) =>
    tellPlugins(state, event, match, OPENING.includes(event) ? woken.map(({ name }) => name) : []);
  return waits ? whenStarted(later(state, tellAll), PATIENCE_MS) : tellAll(state);
}

/** Keeps a hook on each event that matters now. While plugins start, saves and their commands wait for them. */
export function rewire(state: State): State {
  const wanted = [...plugins.get(state).values()].flatMap((
    { phase, run, manifest: { activation } },
  ) =>
    phase === "dormant"
      ? [...activation!.events, ...activation!.filetypes.length > 0 ? ["FileType"] : []]
      : Object.keys(run?.listeners ?? {})
  );
  const events = [
    ...new Set([...wanted, ...isSettled(state) ? [] : ["BufWritePre", "CmdUndefined"]]),
  ].sort();
  if (events.join() === wired.get(state)) return state;
  const hooks = Object.fromEntries(
    events.map((
      event,
    ) => [event, (state: State, details: Details): State => onEvent(state, event, details)]),
  );
  state = wired.set(state, events.join());
  return events.length > 0
    ? addFeature(state, { id: "pluginEvents", hooks })
    : removeFeature(state, "pluginEvents");
}
