/** Looks names up in the files that 'tags' names. */
import { joinPath, parentOf, resolvePath } from "../../base/path.ts";
import { compilePattern } from "../../base/pattern/pattern.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { escapeGlob } from "../../base/glob.ts";
import { folderEntries, folderGlobs } from "../../vim/names/search_path.ts";
import { findMatches } from "../../vim/names/wildcards.ts";
import { readTags, type TagLines, type Wanted } from "./requests.ts";
import { parseTag, type Tag } from "./tag.ts";

/** Gives `next` the files that 'tags' names and that exist, the nearest first. */
export function withTagFiles(
  state: State,
  next: (state: State, paths: readonly string[]) => State,
): State {
  const { world, buffer, options } = state;
  const globs = folderEntries(buffer.options.tags || options.tags).flatMap((entry) => {
    const [, folder, name, stops] = /^([^;]*\/|)([^;]*)(.*)$/s.exec(entry)!;
    const escaped = (folder + stops).replace(/[, ]/g, "\\$&");
    return folderGlobs(state, `${escaped},`).map((glob) => joinPath(glob, escapeGlob(name)));
  });
  return ask(
    state,
    findMatches,
    { globs, cwd: world.cwd, kind: "file" },
    (state, found) =>
      next(state, [...new Set(found.flat().map(({ name }) => resolvePath(world, name)))]),
  );
}

export function ignoresCase({ options, buffer }: State, text: string): boolean {
  const { ignorecase, smartcase } = options;
  const hasCapital = text !== text.toLowerCase();
  const rules: Readonly<Record<string, boolean>> = {
    followic: ignorecase,
    followscs: ignorecase && !(smartcase && hasCapital),
    ignore: true,
    smart: !hasCapital,
  };
  return rules[buffer.options.tagcase || options.tagcase] ?? false;
}

/** `next` gets the tags, the likeliest first, and whether there is any tags file. */
export function findTags(
  state: State,
  wanted: Wanted,
  next: (state: State, tags: readonly Tag[], hasFiles: boolean) => State,
  from: string | undefined = state.buffer.path,
): State {
  const pattern = wanted.kind === "pattern" ? compilePattern(wanted.text) : undefined;
  const fitsCase = (name: string): boolean =>
    pattern ? pattern.matchString(name) !== undefined : name.startsWith(wanted.text);
  const sort = (state: State, files: readonly TagLines[]): State => {
    const { world, options: { tagrelative } } = state;
    const all = files.flatMap(({ path, lines }) =>
      lines.flatMap((line) => parseTag(world, line, tagrelative ? parentOf(path) : world.cwd) ?? [])
    );
    const unique = new Map(all.map((tag) => [`${tag.name}\t${tag.path}\t${tag.address}`, tag]));
    // `:help tag-priority`
    const rank = ({ name, path, fields }: Tag): number =>
      (fitsCase(name) ? 0 : 8) + (pattern && name !== wanted.text ? 4 : 0) +
      (path === from ? ("file" in fields ? 0 : 1) : "file" in fields ? 3 : 2);
    return next(state, [...unique.values()].sort((a, b) => rank(a) - rank(b)), files.length > 0);
  };
  return withTagFiles(
    state,
    (state, paths) =>
      paths.length === 0 ? sort(state, []) : ask(state, readTags, { paths, wanted }, sort),
  );
}
