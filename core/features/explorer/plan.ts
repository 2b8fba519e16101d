/** Works out what the edits to explorers ask for. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { isWithin, joinPath, lineage, parentOf, relativeTo, resolvePath } from "../../base/path.ts";
import { labelOf } from "./identity.ts";
import type { Entry, Operation } from "./requests.ts";
import type { Listing } from "./tracking.ts";

/** A line that names something. */
interface Row {
  readonly folder: string;
  readonly name: string;
  /** What the name means if no folder above it moves. */
  readonly target: string;
  readonly entry: Entry | undefined;
}

export function refusal(reason: string): UserError {
  return new UserError(`${reason}. Nothing was changed.`);
}

function rowsOf(state: State, { folder, lines: { text, identities } }: Listing): Row[] {
  return text.toString().split("\n").flatMap((line, index): Row[] => {
    const entry = identities[index];
    const name = line.replaceAll("\0", "\n");
    if (entry && parentOf(entry.path) === folder && line === labelOf(entry)) {
      return [{ folder, name, entry, target: entry.path }];
    }
    if (line.trim() === "") return [];
    if (!name.isWellFormed()) throw refusal(`The name ${name} is not valid Unicode`);
    // Deleting a folder's name but not its slash must not send it to the root of the disk.
    if ((state.world.windows ? /^(?:[\\/]|[a-z]:)/i : /^\//).test(name)) {
      throw refusal(`${name} is an absolute path: write names from this folder, or cut and put`);
    }
    if (entry && !entry.isFolder && name.endsWith("/")) {
      throw refusal(`${labelOf(entry)} is a file: to move it, write ${name}${labelOf(entry)}`);
    }
    return [{ folder, name, entry, target: resolvePath(state.world, name, folder) }];
  });
}

/** For each entry whose own line is gone, the row that it moves to; none for the trash. */
function departures(
  listings: readonly Listing[],
  rows: readonly Row[],
): Map<string, Row | undefined> {
  const claims = Map.groupBy(rows, ({ entry }) => entry?.path);
  const leaving = new Map<string, Row | undefined>();
  for (const { folder, original } of listings) {
    for (const { path } of original.identities.filter((entry) => entry !== undefined)) {
      const own = claims.get(path) ?? [];
      if (own.some(({ target }) => target === path)) continue;
      leaving.set(path, own.find((row) => row.folder === folder) ?? own[0]);
    }
  }
  return leaving;
}

/** Where a row's name will be, given that the folder of its explorer may be moving too. */
function finalPath(
  state: State,
  row: Row,
  leaving: ReadonlyMap<string, Row | undefined>,
  passed: readonly Row[] = [],
): string {
  const { entry, target, folder } = row;
  if (passed.includes(row) || (entry?.isFolder && isWithin(target, entry.path))) {
    throw refusal(`Cannot put ${shortPath(state, entry?.path ?? target)}/ inside itself`);
  }
  const above = lineage(folder).find((path) =>
    leaving.has(path) && isWithin(target, joinPath(path, ""))
  );
  if (above === undefined) return target;
  const carrier = leaving.get(above);
  if (!carrier) {
    const [name, gone] = [shortPath(state, target), shortPath(state, above)];
    throw refusal(`Cannot make ${name}: ${gone}/ is being deleted`);
  }
  return joinPath(finalPath(state, carrier, leaving, [...passed, row]), relativeTo(above, target));
}

function checkDistinct(state: State, paths: readonly string[]): void {
  const seen = new Set<string>();
  const twice = paths.find((path) => seen.has(path) || !seen.add(path));
  if (twice !== undefined) throw refusal(`Two lines name ${shortPath(state, twice)}: rename one`);
}

/** Throws a UserError for edits that make no sense, whatever is on the disk. */
export function planOf(state: State, listings: readonly Listing[]): Operation[] {
  const rows = listings.flatMap((listing) => rowsOf(state, listing));
  checkDistinct(state, rows.map(({ target }) => target));
  const leaving = departures(listings, rows);
  const arrivals = rows.filter(({ entry, target }) => entry?.path !== target).map(
    (row): Operation & { readonly to: string } => {
      const { entry, name } = row;
      const to = finalPath(state, row, leaving);
      if (!entry) return { kind: "create", to, isFolder: name.endsWith("/") };
      const kind = leaving.get(entry.path) === row ? "move" : "copy";
      return { kind, from: entry.path, to, isFolder: entry.isFolder };
    },
  );
  checkDistinct(state, arrivals.map(({ to }) => to));
  const deletions = listings.flatMap(({ original }) => original.identities).flatMap(
    (entry): Operation[] =>
      entry && leaving.has(entry.path) && !leaving.get(entry.path)
        ? [{ kind: "trash", from: entry.path, isFolder: entry.isFolder }]
        : [],
  );
  return [...deletions, ...arrivals];
}
