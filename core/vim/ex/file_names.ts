import { shortPath } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { pathOfBuffer } from "../../engine/buffer/deleted.ts";

const SPECIAL = /\\([%#])|(%|#\d*)(<|(?::[phtre~.S])*)/g;

/** Replaces `%`, `#` and `#N`, with their modifiers, by `quote` of the name (`:help cmdline-special`). */
export function expandNames(
  state: State,
  text: string,
  quote: (name: string, index: number) => string = (name) => name,
): string {
  return text.replace(
    SPECIAL,
    (_, escaped: string | undefined, sign: string, modifiers: string, index: number) =>
      escaped ?? quote(modified(state, pathOf(state, sign), modifiers), index),
  );
}

/** The name of one file as typed after `:e` or `:w`, with `%`, `#`, `~` and backslashes resolved. */
export function expandFileArgument(state: State, argument: string): string {
  const { home, windows } = state.world;
  const fromHome = /^(?:~|\$HOME)(?=$|[/\\])/.exec(argument)?.[0];
  const pieces = argument.slice(fromHome?.length).split(
    windows ? /\\( )/ : /\\([ \n\\"'!*?[{$~+>])/,
  );
  const expanded = pieces.map((piece, index) => index % 2 ? piece : expandNames(state, piece));
  return (fromHome ? home : "") + expanded.join("");
}

function pathOf(state: State, sign: string): string {
  const { buffer, window } = state;
  const id = sign === "%" ? buffer.id : sign === "#" ? window.alternate : Number(sign.slice(1));
  const path = id === undefined ? undefined : pathOfBuffer(state, id);
  if (path === undefined) throw new UserError(`There is no file name to put in place of ${sign}`);
  return path;
}

/** `:help filename-modifiers` */
function modified(state: State, path: string, modifiers: string): string {
  const relative = (path: string): string => {
    const short = shortPath(state, path);
    return short.startsWith("~/") ? path : short;
  };
  let name = relative(path);
  for (const letter of modifiers.replaceAll(":", "")) {
    const slash = name.lastIndexOf("/");
    const dot = name.lastIndexOf(".") > slash + 1 ? name.lastIndexOf(".") : name.length;
    if (letter === "p") name = path;
    else if (letter === "h") name = slash < 0 ? "." : name.slice(0, Math.max(1, slash));
    else if (letter === "t") name = name.slice(slash + 1);
    else if (letter === "r" || letter === "<") name = name.slice(0, dot);
    else if (letter === "e") name = name.slice(dot + 1);
    else if (letter === ".") name = relative(name);
    else if (letter === "~") name = shortPath(state, name);
  }
  return name;
}
