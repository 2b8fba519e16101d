/** The help files of Vim plugins: `doc/*.txt` in 'runtimepath', whose topics stand between stars. */
import { baseName } from "../../base/path.ts";
import { Rope } from "../../base/rope/rope.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { findInRuntime } from "../../vim/runtime/search.ts";
import { readScript } from "../../vim/script/requests.ts";
import type { Passage } from "./requests.ts";

const TOPIC = /(?<!\S)\*([^\s*|]+)\*(?!\S)/g;
const LINK = /\|([^\s*|]+)\|/g;

interface HelpFile {
  readonly path: string;
  readonly text: string;
}

type Next<T> = (state: State, result: T) => State;

function withHelpFiles(state: State, next: Next<readonly HelpFile[]>): State {
  const read = (
    state: State,
    [path, ...rest]: readonly string[],
    files: readonly HelpFile[],
  ): State =>
    path === undefined ? next(state, files) : ask(
      state,
      readScript,
      path,
      (state, text) => read(state, rest, [...files, { path, text }]),
      (state) => read(state, rest, files),
    );
  return findInRuntime(state, ["doc/*.txt"], "", (state, paths) => read(state, paths, []));
}

export function withPluginTopics(state: State, next: Next<readonly string[]>): State {
  return withHelpFiles(
    state,
    (state, files) =>
      next(state, files.flatMap(({ text }) => [...text.matchAll(TOPIC)].map(([, name]) => name))),
  );
}

function passageAt({ path, text }: HelpFile, offset: number): Passage {
  const links = [...text.matchAll(LINK)].map(({ 0: whole, 1: target, index }) => ({
    from: index,
    to: index + whole.length,
    target,
  }));
  return { page: baseName(path), text, line: Rope.from(text).lineAt(offset), links };
}

/** Only a whole topic counts, or a plugin would hide the manual's pages. */
export function lookUpInPlugins(
  state: State,
  topic: string,
  show: Next<Passage>,
  otherwise: Transition,
): State {
  const wanted = [topic, `:${topic}`, `${topic}.txt`, `${topic}.vim`, `g:${topic}`].map((each) =>
    each.toLowerCase()
  );
  return withHelpFiles(state, (state, files) => {
    const found = files.flatMap((file) =>
      [...file.text.matchAll(TOPIC)].map(({ 1: name, index }) => ({
        file,
        index,
        rank: name === topic ? -1 : wanted.indexOf(name.toLowerCase()) + 1,
      }))
    ).filter(({ rank }) =>
      rank !== 0
    ).sort((a, b) => a.rank - b.rank)[0];
    return found ? show(state, passageAt(found.file, found.index)) : otherwise(state);
  });
}
