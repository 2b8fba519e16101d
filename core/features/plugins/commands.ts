/** `:plugin` */
import { joinPath } from "../../base/path.ts";
import { Rope } from "../../base/rope/rope.ts";
import { UserError } from "../../base/user_error.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { lastBufferId } from "../../engine/buffer/buffer_list.ts";
import type { ExCommand } from "../../engine/command.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { openFile } from "../../workbench/files/open.ts";
import { plainOutput } from "../../workbench/jobs/output.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import { ownHome, rediscover } from "./discovery.ts";
import { grant, install, remove, revoke, update } from "./installing.ts";
import { whenStarted } from "./lifecycle.ts";
import { checkName, describePermissions } from "./manifest.ts";
import { type Plugin, pluginNamed, plugins } from "./plugin.ts";
import { readLock, writePlugin } from "./requests.ts";
import { withGrants } from "./grants.ts";

const PHASES = {
  ungranted: "waits for :plugin grant",
  dormant: "starts when needed",
  starting: "starting",
  running: "running",
  ended: "ended",
};

function describe(state: State, { name, folder, phase, reason, manifest }: Plugin): string[] {
  const may = describePermissions(manifest.permissions).map((line) =>
    `    ${phase === "ungranted" ? "wants to" : "may"} ${line}`
  );
  return [
    `${name}  ${PHASES[phase]}${reason ? ` (${reason})` : ""}  ${shortPath(state, folder)}`,
    ...may,
  ];
}

function list(state: State): State {
  return ask(state, readLock, undefined, (state, lock) => {
    const others = Object.entries(lock).filter(([, { kind, isThere }]) =>
      kind === "vim" || !isThere
    )
      .map(([name, { isThere, folder }]) =>
        `${name}  ${isThere ? "a Vim plugin, not sandboxed" : "not installed"}  ${
          shortPath(state, folder)
        }`
      );
    const lines = [
      ...[...plugins.get(state).values()].flatMap((plugin) => describe(state, plugin)),
      ...state.world.clean ? [] : others,
    ];
    return tell(state, lines.join("\n") || "There are no plugins: :plugin new NAME writes one");
  });
}

function showLog(state: State, name: string): State {
  const chosen = name
    ? [pluginNamed(state, name)]
    : [...plugins.get(state).values()].filter(({ log }) => log !== "");
  const text = chosen.map(({ name, log }) => `# ${name}\n${plainOutput(log)}`).join("\n");
  if (chosen.every(({ log }) => log === "")) return tell(state, "Nothing has been logged");
  if (state.world.headless) return tell(state, text);
  const added = addScratch(state, Rope.from(text), {
    title: "[Plugin log]",
    driver: { name: "log" },
  });
  return splitWindow(added, { buffer: lastBufferId.get(added) });
}

function create(state: State, name: string): State {
  const folder = joinPath(ownHome(state), checkName(name));
  return ask(
    state,
    writePlugin,
    folder,
    (state) =>
      sequence(
        state,
        (state) => rediscover(state, () => false),
        (state) => openFile(state, joinPath(folder, "mod.ts")),
      ),
  );
}

function reload(state: State, name: string): State {
  return rediscover(state, (plugin) => name === "" || plugin.name === name);
}

interface Action {
  readonly needsName?: boolean;
  /** It changes the config folder, which `--clean` leaves alone. */
  readonly writes?: boolean;
  readonly run: (state: State, argument: string, force: boolean) => State;
}

const ACTIONS: Readonly<Record<string, Action>> = {
  list: { run: list },
  log: { run: showLog },
  reload: { run: reload },
  new: { needsName: true, writes: true, run: create },
  install: { writes: true, run: install },
  update: { writes: true, run: update },
  remove: { needsName: true, writes: true, run: remove },
  grant: { needsName: true, writes: true, run: grant },
  revoke: { needsName: true, writes: true, run: revoke },
};

export const pluginCommand: ExCommand = {
  help: `Plugins: ${Object.keys(ACTIONS).join(", ")}; ! asks no question`,
  bang: true,
  argument: "text",
  complete: (state, argument) =>
    argument.includes(" ") ? [...plugins.get(state).keys()] : Object.keys(ACTIONS),
  run(state, { argument, bang }): State {
    const [, typed, rest] = /^(\S*)\s*(.*)$/s.exec(argument.trim())!, name = typed || "list";
    if (!Object.hasOwn(ACTIONS, name)) {
      throw new UserError(
        `There is no :plugin ${name}. It takes ${Object.keys(ACTIONS).join(", ")}.`,
      );
    }
    const { needsName, writes, run } = ACTIONS[name];
    if (needsName && rest === "") throw new UserError(`:plugin ${name} needs a plugin's name`);
    if (writes && state.world.clean) {
      throw new UserError(`:plugin ${name} cannot be used under --clean`);
    }
    return sequence(
      state,
      (state) => whenStarted(state, 1000),
      (state) => withGrants(state, (state) => state, ask),
      (state) => run(state, rest, bang),
    );
  },
};
