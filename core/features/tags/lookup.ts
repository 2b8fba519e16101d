/** Where a name is defined, as 'tagfunc' says, or else a language server, or else the tags files. */
import type { Location, LocationLink, SymbolInformation } from "vscode-languageserver-protocol";
import { resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { toDict, toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import { NULL, type Value } from "../../base/values/value.ts";
import { stateField } from "../../engine/field.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, later } from "../../engine/tasks.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { callFunction } from "../../vim/script/evaluate.ts";
import type { Spot } from "../lsp/locations.ts";
import { spotsOf, withExcerpts } from "../lsp/navigation.ts";
import { query, thisPosition } from "../lsp/query.ts";
import { serverWith } from "../lsp/servers.ts";
import { findTags, ignoresCase } from "./files.ts";
import type { Tag } from "./tag.ts";

export interface Sought {
  /** With a `/` first, a pattern. */
  readonly name: string;
  /** It is the word at the cursor, whose context a server or 'tagfunc' can use. */
  readonly atCursor: boolean;
}

type OnTags = (state: State, tags: readonly Tag[]) => State;

/** A 'tagfunc' that looks tags up itself gets those of the files. */
const inTagFunction = stateField(false);

function tagOf({ world }: State, item: Value): Tag {
  const given = toDict(item).entries().filter(([, value]) => typeof value !== "object");
  const { name, filename, cmd, ...fields } = Object.fromEntries(
    given.map(([key, value]) => [key, toText(value)]),
  );
  if (!name || !filename || !cmd) {
    throw new UserError("'tagfunc' must give a name, a filename and a cmd", 987);
  }
  return { name, path: resolvePath(world, filename), address: cmd, fields };
}

export function askTagFunction(
  state: State,
  pattern: string,
  flags: string,
  next: OnTags,
  otherwise: Transition,
): State {
  if (state.buffer.options.tagfunc === "" || inTagFunction.get(state)) return otherwise(state);
  const info = { buf_ffname: state.buffer.path ?? "" };
  return during(
    state,
    inTagFunction,
    true,
    (state) =>
      callFunction(state, state.buffer.options.tagfunc, [pattern, flags, info], (state, result) => {
        if (result === NULL) return later(state, otherwise);
        if (!(result instanceof List)) {
          throw new UserError("'tagfunc' must give a List or v:null", 987);
        }
        return next(
          state,
          result.items.map((item) => tagOf(state, item)),
        );
      }),
  );
}

function askServer(
  state: State,
  { name, atCursor }: Sought,
  next: OnTags,
  otherwise: Transition,
): State {
  const server = serverWith(state, atCursor ? "definitionProvider" : "workspaceSymbolProvider");
  if (!server || name[0] === "/") return otherwise(state);
  const take = (state: State, spots: readonly Spot[]): State =>
    spots.length === 0 ? otherwise(state) : withExcerpts(state, spots, (state, places) =>
      next(
        state,
        places.map(({ path, position, label }) => ({
          name,
          path,
          position,
          address: label,
          fields: {},
        })),
      ));
  if (atCursor) {
    const question = { server, method: "textDocument/definition", params: thisPosition(state) };
    return query<Location | Location[] | LocationLink[]>(
      state,
      question,
      (state, found) => take(state, spotsOf([found ?? []].flat())),
    );
  }
  const question = { server, method: "workspace/symbol", params: { query: name } };
  return query<SymbolInformation[]>(state, question, (state, symbols) => {
    const named = (symbols ?? []).filter((one) => one.name === name && "range" in one.location);
    return take(state, spotsOf(named.map(({ location }) => location)));
  });
}

/** Fails if there is no such tag. */
export function lookUpTag(state: State, sought: Sought, next: OnTags): State {
  const { name, atCursor } = sought;
  const isPattern = name[0] === "/";
  const text = isPattern ? name.slice(1) : name;
  const found = (state: State, tags: readonly Tag[], hasFiles: boolean = true): State => {
    if (tags.length > 0) return next(state, tags);
    if (hasFiles) return fail(state, new UserError(`Tag not found: ${name}`, 426));
    return fail(
      state,
      new UserError(`No definition found for ${name}, and no tags file: ctags -R makes one`, 433),
    );
  };
  const inFiles: Transition = (state) =>
    findTags(state, {
      text,
      kind: isPattern ? "pattern" : "name",
      ignoreCase: ignoresCase(state, text),
    }, found);
  const flags = (atCursor ? "c" : "") + (isPattern ? "r" : "");
  return askTagFunction(
    state,
    text,
    flags,
    found,
    (state) => askServer(state, sought, found, inFiles),
  );
}
