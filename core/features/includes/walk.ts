/** The files that a buffer includes, and those that they do (`:help include-search`). */
import { parentOf, resolvePath } from "../../base/path.ts";
import { compilePattern } from "../../base/pattern/pattern.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { lastLine, lineText } from "../../base/text/lines.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { searchFor } from "../../vim/names/search_path.ts";
import { readFile } from "../../workbench/files/requests.ts";

/** Lines of one file that follow each other with no included file between them. */
export interface Stretch {
  /** Missing for the buffer itself. */
  readonly path: string | undefined;
  readonly text: Rope;
  readonly first: number;
  readonly last: number;
}

export interface Inclusion {
  readonly name: string;
  readonly depth: number;
  /** Missing if the file was not found. */
  readonly path: string | undefined;
}

export interface Walk {
  /** In the order in which a compiler would read them. */
  readonly stretches: readonly Stretch[];
  readonly inclusions: readonly Inclusion[];
}

const MOST_FILES = 2000;

/** The next line that includes a file, and the name in it: what `\zs` marks, or else what follows. */
function nextInclusion(
  include: string,
  { text, first, last }: Stretch,
): [number, string] | undefined {
  if (include === "") return undefined;
  const pattern = compilePattern(include);
  for (let line = first; line <= last; line++) {
    const whole = lineText(text, line);
    const match = pattern.matchString(whole);
    const name = match &&
      (include.includes("\\zs")
        ? match.groups[0]
        : /[\w/.\-+#$%~=]+/.exec(whole.slice(match.to))?.[0]);
    if (name) return [line, name];
  }
  return undefined;
}

/** The `.` of 'path' is the folder of the file that includes. */
function findIncluded(
  state: State,
  name: string,
  from: string | undefined,
  next: (state: State, path: string | undefined) => State,
): State {
  const here = (from === undefined ? state.world.cwd : parentOf(from)).replace(/[, ]/g, "\\$&");
  const folders = state.buffer.options.path.replace(/(?<=^|,)\.(?=[,/]|$)/g, () => here);
  const relative = name.replace(
    /^\.\.?\/.*/s,
    (name) => resolvePath(state.world, name, from && parentOf(from)),
  );
  return searchFor(
    state,
    relative,
    { folders, kind: "file", count: 1 },
    (state, [path]) => next(state, path),
  );
}

function withText(
  state: State,
  path: string,
  next: (state: State, text: Rope | undefined) => State,
): State {
  const open = bufferWithPath(state, path);
  if (open) return next(state, open.text);
  return ask(
    state,
    readFile,
    { path, whole: true },
    (state, found) =>
      next(
        state,
        found.kind === "file" && found.block.text.length > 0 ? found.block.text : undefined,
      ),
    (state) => next(state, undefined),
  );
}

/** Reads all that the lines `first` to `last` of the focused buffer include. Each file counts once. */
export function walkIncludes(
  state: State,
  first: number,
  last: number,
  next: (state: State, walk: Walk) => State,
): State {
  const { text, path: own, options: { include } } = state.buffer;
  const step = (state: State, walk: Walk, pending: readonly Stretch[]): State => {
    const [stretch, ...outer] = pending;
    if (!stretch) return next(state, walk);
    const [line, name] = (walk.inclusions.length < MOST_FILES && nextInclusion(include, stretch)) ||
      [stretch.last];
    const stretches = [...walk.stretches, { ...stretch, last: line }];
    if (name === undefined) {
      return later(state, (state) => step(state, { ...walk, stretches }, outer));
    }
    const rest = [{ ...stretch, first: line + 1 }, ...outer];
    return findIncluded(state, name, stretch.path ?? own, (state, path) => {
      const further = {
        stretches,
        inclusions: [...walk.inclusions, { name, depth: outer.length, path }],
      };
      const isKnown = path === own || walk.inclusions.some((one) => one.path === path);
      if (path === undefined || isKnown) return step(state, further, rest);
      return withText(
        state,
        path,
        (state, text) =>
          step(
            state,
            further,
            text ? [{ path, text, first: 0, last: lastLine(text) }, ...rest] : rest,
          ),
      );
    });
  };
  return step(state, { stretches: [], inclusions: [] }, [{ path: undefined, text, first, last }]);
}
