import { shortPath } from "../../engine/buffer/buffer.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { launch } from "../../engine/launch.ts";
import { joinPath, lineage } from "../../base/path.ts";
import { findExisting, readFile } from "../files/requests.ts";
import { parseConfig, type Statement } from "./statement.ts";

export interface ConfigFile {
  readonly path: string;
  readonly isProject: boolean;
  readonly statements: readonly Statement[];
}

const LARGEST_CONFIG = 1 << 20;

/** The user's own config file, which need not exist. There is none under `--clean`. */
export function userConfigPath(state: State): string | undefined {
  const { config, folders } = launch.get(state);
  return config ?? (state.world.clean ? undefined : joinPath(folders.config, "config.toml"));
}

export function requireUserConfig(state: State): string {
  const path = userConfigPath(state);
  if (path === undefined) throw new UserError("There is no config file under --clean or -u NONE");
  return path;
}

type Next<T> = (state: State, result: T) => State;

function readConfigFile(
  state: State,
  path: string | undefined,
  isProject: boolean,
  next: Next<ConfigFile[]>,
): State {
  if (path === undefined) return next(state, []);
  const parsed: Next<readonly Statement[]> = (state, statements) =>
    next(state, [{ path, isProject, statements }]);
  const refused: Next<string> = (state, reason) =>
    parsed(state, [{ kind: "mistake", line: 0, problem: `Cannot read it: ${reason}.` }]);
  return ask(state, readFile, { path, whole: true }, (state, found) => {
    if (found.kind === "missing") return next(state, []);
    if (found.kind === "folder") return refused(state, "it is a folder");
    if (found.block.text.length > LARGEST_CONFIG) return refused(state, "it is larger than 1 MB");
    return ask(state, parseConfig, found.block.text.toString(), parsed, refused);
  }, refused);
}

/** Reads the user's file, then the nearest `.jute.toml` in or above the working folder. */
export function readConfigFiles(state: State, next: Next<ConfigFile[]>): State {
  return readConfigFile(state, userConfigPath(state), false, (state, own) => {
    if (state.world.clean) return next(state, own);
    const candidates = lineage(state.world.cwd).map((folder) => joinPath(folder, ".jute.toml"));
    return ask(
      state,
      findExisting,
      candidates,
      (state, path) =>
        readConfigFile(state, path, true, (state, project) => next(state, [...own, ...project])),
    );
  });
}

/** "config.toml:3: …", as compilers write it. */
export function located(state: State, file: ConfigFile, line: number, problem: string): string {
  return `${shortPath(state, file.path)}:${line + 1}: ${problem}`;
}
