import { isAmong } from "../../core/workbench/languages/former_names.ts";
import type { State } from "../../core/engine/state.ts";
import { joinPath, lineage, parentOf } from "../../core/base/path.ts";
import { type ServerDefinition, serverDefinitions } from "../../core/features/lsp/definitions.ts";
import { isTrusted } from "../../core/workbench/trust/trust.ts";
import { tryTo } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { findProgram } from "../programs.ts";

/** A server that can be started for a file. */
export interface Launch {
  readonly name: string;
  readonly definition: ServerDefinition;
  readonly program: string;
  readonly root: string;
  /** Neither a marker nor a repository was found: the root is only the file's folder. */
  readonly stray: boolean;
}

export interface Located {
  readonly launches: readonly Launch[];
  /** Those that would start in a trusted folder. */
  readonly untrusted: readonly Launch[];
  /** The programs that were not found. */
  readonly missing: readonly string[];
}

function hasMarker(folder: string, marker: string): boolean {
  if (!marker.startsWith("*")) return exists(joinPath(folder, marker));
  return tryTo(() => Deno.readDirSync(folder).some(({ name }) => name.endsWith(marker.slice(1)))) ??
    false;
}

/** An earlier marker beats a nearer one, as a workspace's `go.work` beats a module's `go.mod`. */
function findRoot(path: string, markers: readonly string[]): string | undefined {
  for (const marker of markers) {
    const root = lineage(parentOf(path)).find((folder) => hasMarker(folder, marker));
    if (root !== undefined) return root;
  }
  return undefined;
}

/** JSON can spell any word with `\u` escapes, so a file that has one counts as holding it. */
function mayHold(path: string, word: string): boolean {
  const text = tryTo(() => Deno.statSync(path).isFile && Deno.readTextFileSync(path)) || "";
  return text.includes(word) || text.includes("\\u");
}

function runsProjectCode({ definition: { needsTrust, roots = [] }, root }: Launch): boolean {
  if (typeof needsTrust !== "string") return needsTrust === true;
  const asks = (folder: string): boolean =>
    roots.some((marker) => mayHold(joinPath(folder, marker), needsTrust));
  return lineage(root).some(asks);
}

/** The servers for a file, from a few dozen `stat` calls. */
export function locateServers(state: State, path: string, filetype: string): Located {
  const fitting: Launch[] = [];
  const missing: string[] = [];
  for (const [name, definition] of Object.entries(serverDefinitions.get(state))) {
    const { command, filetypes, roots = [], needsRoot, unless = [], enabled = true } = definition;
    if (!enabled || !isAmong(filetype, filetypes)) continue;
    if (fitting.some((other) => unless.includes(other.name))) continue;
    const marked = findRoot(path, needsRoot ? roots : [...roots, ".git"]);
    if (needsRoot && marked === undefined) continue;
    const program = findProgram(command[0]);
    const root = marked ?? lineage(parentOf(path)).find(exists) ?? state.world.cwd;
    if (program === undefined) missing.push(command[0]);
    else fitting.push({ name, definition, program, root, stray: marked === undefined });
  }
  const untrusted = fitting.filter((one) => !isTrusted(state, one.root) && runsProjectCode(one));
  return { launches: fitting.filter((one) => !untrusted.includes(one)), untrusted, missing };
}

interface ServerHealth {
  readonly name: string;
  readonly definition: ServerDefinition;
  /** Where its program is, if it is installed. */
  readonly program: string | undefined;
}

/** Every server that is switched on. */
export function serverHealth(state: State): ServerHealth[] {
  return Object.entries(serverDefinitions.get(state))
    .filter(([, { enabled = true }]) => enabled)
    .map(([name, definition]) => ({
      name,
      definition,
      program: findProgram(definition.command[0]),
    }));
}
