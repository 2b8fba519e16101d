import { baseName, joinPath, lineage, parentOf, resolvePath } from "../../core/base/path.ts";
import { shortPath } from "../../core/engine/buffer/buffer.ts";
import type { State } from "../../core/engine/state.ts";
import type { FormatterSearch, FoundFormatter } from "../../core/features/formatting/requests.ts";
import { isTrusted } from "../../core/workbench/trust/trust.ts";
import { exists } from "../files/stat.ts";
import { findProgram } from "../programs.ts";
import { USUAL_FORMATTERS, type UsualFormatter } from "./usual.ts";

/** Where a project keeps the programs that it has installed for itself. */
const PROJECT_BINS = ["node_modules/.bin", ".venv/bin", "venv/bin", ".venv/Scripts"];

interface Installed {
  readonly program: string;
  /** The project that it comes from. */
  readonly owner?: string;
}

/** The nearest first. */
function copiesOf({ world }: State, name: string, folders: readonly string[]): Installed[] {
  const isRelative = name.includes("/") && !/^(?:[/~]|[a-z]:)/i.test(name);
  const places = name.includes("/")
    ? [[
      resolvePath(world, name.replace(/^~(?=\/)/, () => world.home)),
      isRelative ? world.cwd : undefined,
    ]]
    : [
      ...folders.flatMap((folder) =>
        PROJECT_BINS.map((bin) => [joinPath(folder, `${bin}/${name}`), folder])
      ),
      [name, undefined],
    ];
  return places.flatMap(([place = "", owner]) => {
    const program = findProgram(place);
    return program === undefined ? [] : [{ program, owner }];
  });
}

function prepare(
  state: State,
  path: string,
  [command, ...words]: readonly string[],
  folders: readonly string[],
): FoundFormatter | undefined {
  const name = baseName(command);
  const usual: Partial<UsualFormatter> = Object.hasOwn(USUAL_FORMATTERS, name)
    ? USUAL_FORMATTERS[name]
    : {};
  const copies = copiesOf(state, command, folders);
  if (copies.length === 0) return undefined;
  const home = folders.find((folder) => usual.isSetUpIn?.(folder));
  const isChosen = home !== undefined ||
    (copies[0].owner !== undefined && !/venv\//.test(copies[0].program));
  const usable = copies.find(({ owner }) => owner === undefined || isTrusted(state, owner));
  const coded = folders.findLast((folder) =>
    !isTrusted(state, folder) && usual.runsCodeOf?.(folder)
  );
  if (!usable || coded !== undefined) {
    const folder = coded ?? copies[0].owner ?? "";
    const where = folder === state.world.cwd ? "" : ` ${shortPath(state, folder)}`;
    const why = usable ? "would run this project's code" : "comes from this project";
    return { isChosen, obstacle: `${name} ${why}, so it waits for :trust${where}` };
  }
  const args = words.map((word) => word.replace(/(?<=^|=)%$/, () => path));
  const cwd = home ?? usable.owner ?? folders[0];
  return { isChosen, formatter: { name, program: usable.program, args, cwd } };
}

/** Of the usual formatters, the one whose settings are nearest wins, and else the first installed. */
export function locateFormatter(
  state: State,
  { command, path, filetype }: FormatterSearch,
): FoundFormatter | undefined {
  const folders = lineage(parentOf(path)).filter(exists);
  if (command.length > 0) {
    const missing = {
      obstacle: `${command[0]} is not ${command[0].includes("/") ? "a program" : "on PATH"}`,
    };
    return { ...prepare(state, path, command, folders) ?? missing, isChosen: true };
  }
  const distance = ({ isSetUpIn }: UsualFormatter): number =>
    [...folders.map((folder) => isSetUpIn?.(folder)), true].indexOf(true);
  const found = Object.entries(USUAL_FORMATTERS)
    .filter(([, { filetypes }]) => filetypes.includes(filetype))
    .sort(([, a], [, b]) => distance(a) - distance(b))
    .flatMap(([name, { args }]) =>
      prepare(state, path, [name, ...args(folders, filetype)], folders) ?? []
    );
  return found.find(({ isChosen }) => isChosen) ?? found[0];
}
