/** What scripts can ask about tags. */
import { resolvePath } from "../../base/path.ts";
import { offsetAt, positionAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, toDict, toInteger, toList, toText } from "../../base/values/convert.ts";
import { Dict } from "../../base/values/dict.ts";
import { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { windowArgument } from "../../vim/functions/arguments.ts";
import { offsetOf, positionIn } from "../quickfix/entry.ts";
import { fieldsOf } from "../quickfix/items.ts";
import { findTags, ignoresCase, withTagFiles } from "./files.ts";
import { askTagFunction } from "./lookup.ts";
import { originOf, stackOf, startingAt, type TagJump, tagStack } from "./stack.ts";
import type { Tag } from "./tag.ts";

function listTags(state: State, [pattern, file]: Arguments): State {
  const text = toText(pattern);
  const give = (state: State, tags: readonly Tag[]): State =>
    returning(
      state,
      tags.map(({ name, path, address, fields: { file, ...fields } }) => (
        {
          kind: "",
          ...fields,
          name,
          filename: shortPath(state, path),
          cmd: address,
          static: file !== undefined,
        }
      )),
    );
  const from = file === undefined ? "" : resolvePath(state.world, toText(file));
  const wanted = { text, kind: "pattern", ignoreCase: ignoresCase(state, text) } as const;
  return askTagFunction(state, text, "r", give, (state) => findTags(state, wanted, give, from));
}

function describeJump(state: State, jump: TagJump): Data {
  const origin = originOf(state, jump);
  const text = findBuffer(state, jump.from.buffer)?.text;
  const { line, column } = text ? positionIn(text, offsetAt(text, origin), "bytes") : origin;
  const bufnr = jump.from.buffer;
  const data = jump.tags?.[jump.index].fields.user_data;
  return {
    bufnr,
    from: [bufnr, line + 1, column + 1, 0],
    matchnr: jump.index + 1,
    tagname: jump.name,
    ...data !== undefined && { user_data: data },
  };
}

function addJump([state, jumps]: [State, TagJump[]], item: Value): [State, TagJump[]] {
  const { tagname, from, matchnr = 1 } = item instanceof Dict
    ? fieldsOf(item)
    : fieldsOf(Dict.of([]));
  if (tagname === undefined || !(from instanceof List)) return [state, jumps];
  const [id, line = 1, byte = 1] = from.items.map(toInteger);
  const buffer = id || state.buffer.id;
  const position = { line: Math.max(0, line - 1), column: Math.max(0, byte - 1) };
  const text = findBuffer(state, buffer)?.text;
  const origin = text ? positionAt(text, offsetOf(text, { position, unit: "bytes" })) : position;
  const matches = {
    name: toText(tagname),
    tags: undefined,
    index: Math.max(0, toInteger(matchnr) - 1),
  };
  const [anchored, jump] = startingAt(state, { ...origin, buffer }, matches);
  return [anchored, [...jumps, jump]];
}

function setStack(before: State, [which, given, action = "r"]: Arguments): State {
  const window = windowArgument(before, which);
  if (!window) return returning(before, -1);
  if (!/^[art]$/.test(toText(action))) {
    throw new UserError(`Invalid action: '${toText(action)}'`, 962);
  }
  const { items, curidx } = fieldsOf(toDict(given));
  const old = tagStack.get(window);
  const depth = Math.max(
    0,
    Math.min(curidx === undefined ? old.depth : toInteger(curidx) - 1, old.jumps.length),
  );
  const kept = action === "t"
    ? old.jumps.slice(0, depth)
    : action === "r" && items
    ? []
    : [...old.jumps];
  const [state, jumps] = (items === undefined ? [] : toList(items).items).reduce(addJump, [
    before,
    kept,
  ]);
  return tagStack.set(state, items === undefined ? { jumps, depth } : stackOf(jumps), window.id);
}

export const tagFunctions: FunctionTable = {
  "taglist(pattern, file?)": { help: "The tags whose names match a pattern", run: listTags },
  "tagfiles()": {
    help: "The tags files of this buffer",
    run: (state) =>
      withTagFiles(
        state,
        (state, paths) => returning(state, paths.map((path) => shortPath(state, path))),
      ),
  },
  "gettagstack(window?)": {
    help: "A window's tag stack",
    read(state, [which]): Data {
      const window = windowArgument(state, which);
      if (!window) return {};
      const { jumps, depth } = tagStack.get(window);
      return {
        curidx: depth + 1,
        items: jumps.map((jump) => describeJump(state, jump)),
        length: jumps.length,
      };
    },
  },
  "settagstack(window, stack, action?)": {
    help: "Replace, add to or cut a window's tag stack",
    base: 1,
    run: setStack,
  },
};
