import { shortPath } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { later, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { print } from "../../vim/ex/output.ts";
import { openFile } from "../files/open.ts";
import { baseName, parentOf, resolvePath } from "../../base/path.ts";
import { findExisting } from "../files/requests.ts";
import { OPTION_NAMES } from "../../engine/options/table.ts";
import { loadTrust, setTrust } from "../trust/trust.ts";
import { requireUserConfig, userConfigPath } from "./files.ts";
import { loadConfig, problems, reportProblems } from "./load.ts";
import { loaded } from "./loaded.ts";
import { FILE_OPTIONS } from "./setting.ts";
import { toToml, writeConfig } from "./write.ts";
import { fire } from "../../engine/fire.ts";

function reload(state: State): State {
  return sequence(state, loadConfig, reportProblems, (state) => fire(state, "ConfigReloaded"));
}

/** The files, their mistakes, and every option's value, written as a config would have it. */
function show(state: State): State {
  const read = loaded.get(state)?.files.map(({ path }) => path) ?? [];
  const own = userConfigPath(state);
  const absent = own === undefined || read.includes(own)
    ? []
    : [`${shortPath(state, own)} (not there)`];
  const notes = [...absent, ...read.map((path) => shortPath(state, path)), ...problems.get(state)];
  const settings = OPTION_NAMES.filter((name) => !FILE_OPTIONS.includes(name)).sort()
    .map((name) => `${name} = ${toToml(state.options[name])}`);
  return print(state, [...notes.map((note) => `# ${note}`), ...settings].join("\n"));
}

/** A missing file is written first, so that its folder exists. */
function edit(state: State): State {
  const path = requireUserConfig(state);
  const opening = later(state, (state) => openFile(state, path));
  return ask(opening, findExisting, [path], (state, found) => found ? state : writeConfig(state));
}

const ACTIONS: Readonly<Record<string, Transition>> = {
  show,
  write: writeConfig,
  edit,
  reload: (state) => reload(tell(state, "Config reloaded")),
};

function runAction(state: State, { argument }: ExCall): State {
  const action = argument.trim() || "show";
  if (Object.hasOwn(ACTIONS, action)) return ACTIONS[action](state);
  throw new UserError(`:config takes ${Object.keys(ACTIONS).join(", ")}, not "${action}"`);
}

function trusting(trusted: boolean): (state: State, call: ExCall) => State {
  return (state, { argument }) => {
    const project = loaded.get(state)?.files.find(({ isProject }) => isProject);
    const usual = project ? parentOf(project.path) : state.world.cwd;
    const folder = argument === "" ? usual : resolvePath(state.world, argument);
    const told = tell(state, `${folder} is ${trusted ? "now" : "no longer"} trusted`);
    return setTrust(later(told, reload), folder, trusted);
  };
}

function isConfig(state: State): boolean {
  const { path } = state.buffer;
  return path !== undefined && (path === userConfigPath(state) || baseName(path) === ".jute.toml");
}

export const config: Feature = {
  id: "config",
  commands: {
    config: {
      help: "Show, write, edit or reload the settings",
      argument: "text",
      complete: () => Object.keys(ACTIONS),
      run: runAction,
    },
    trust: {
      help: "Let this project, or a folder, set mappings and run its own code",
      argument: "file",
      complete: "folder",
      run: trusting(true),
    },
    untrust: {
      help: "Take back :trust",
      argument: "file",
      complete: "folder",
      run: trusting(false),
    },
  },
  hooks: {
    Starting: (state) => sequence(state, loadTrust, loadConfig),
    ArgumentsOpened: reportProblems,
    BufWritePost: (state) => isConfig(state) ? reload(state) : state,
  },
};
