import { stateField } from "./field.ts";
import type { State } from "./state.ts";
import type { Key } from "./keys/key.ts";
import type { Position } from "../base/text/lines.ts";
import type { Assignment } from "./options/config_names.ts";

export interface FileArgument {
  /** Missing for standard input. */
  readonly path: string | undefined;
  readonly position?: Position;
}

/** Jute's own folders, which need not exist. Under `world.clean`, config and state are off limits. */
export interface Folders {
  readonly config: string;
  readonly state: string;
  readonly data: string;
}

/** What the command line asked for, and how far that has come. */
export interface Launch {
  readonly files: readonly FileArgument[];
  /** `+` and `-c`, in order. */
  readonly commands: readonly string[];
  /** `-s` */
  readonly keys: readonly Key[];
  /** `-e`; a batch has its commands on standard input. */
  readonly ex: "typed" | "batch" | undefined;
  /** `-R` */
  readonly readonly: boolean;
  /** `-o`, `-O` or `-p` */
  readonly layout: "rows" | "columns" | "tabs" | undefined;
  /** `-d` */
  readonly diff: boolean;
  /** The name after `-q`. */
  readonly errors?: string;
  /** The name after `-t`. */
  readonly tag?: string;
  /** `-r` */
  readonly recover: boolean;
  /** What `-b`, `-m` and `-M` set. */
  readonly options: readonly Assignment[];
  /** Not under `-n`. */
  readonly journals: boolean;
  /** The folder for history and places: by `-i` another than the state folder, or none. */
  readonly memories: string | undefined;
  /** The folders after `--plugin`. */
  readonly plugins: readonly string[];
  /** The path after `-u`. */
  readonly config: string | undefined;
  /** The same, where it names a Vim script. */
  readonly vimrc?: string;
  /** `--cmd` */
  readonly firstCommands?: readonly string[];
  readonly folders: Folders;
  /** The config has been read, so a frame will have the right colours. */
  readonly configured: boolean;
  /** A script or one of `commands` has failed. */
  readonly failed: boolean;
}

export const launch = stateField<Launch>({
  files: [],
  commands: [],
  keys: [],
  ex: undefined,
  readonly: false,
  layout: undefined,
  diff: false,
  recover: false,
  options: [],
  journals: true,
  memories: "/state",
  plugins: [],
  config: undefined,
  folders: { config: "/config", state: "/state", data: "/data" },
  configured: true,
  failed: false,
});

/** Whether a file shows as it will when the start is over, but for its colours and decorations. */
export function isWorthAFirstFrame(state: State): boolean {
  const { configured, files, commands, layout, diff, recover, errors, tag } = launch.get(state);
  return configured && state.buffer.path !== undefined && commands.length === 0 &&
    !(files[0]?.position || layout || diff || recover || errors || tag);
}
