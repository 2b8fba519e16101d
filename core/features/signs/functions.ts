/** The `sign_*()` functions (`:help sign-functions-details`). */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, toDict, toInteger, toList, toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import { lastLine } from "../../base/text/lines.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { localMark } from "../../vim/memory/marks.ts";
import {
  ATTRIBUTES,
  buffersWithSigns,
  defineSign,
  definitions,
  type Filter,
  jumpToSign,
  lineOf,
  placeSign,
  signBuffer,
  signsIn,
  undefineSign,
  unplaceSigns,
} from "./signs.ts";

type Details = Readonly<Record<string, Value | undefined>>;
/** Does one item's work, and gives its result. */
type Step<T> = (state: State, item: T) => [State, number];

function detailsOf(value: Value | undefined): Details {
  return value === undefined ? {} : Object.fromEntries(toDict(value).entries());
}

function bufferFor(state: State, value: Value | undefined): Buffer {
  return signBuffer(state, value === 0 ? "#" : toText(value ?? ""));
}

function lineNumber(state: State, value: Value): number {
  if (value === ".") return cursorLine(state) + 1;
  if (value === "$") return lastLine(state.buffer.text) + 1;
  if (typeof value === "string" && value[0] === "'") return localMark(state, value[1]).line + 1;
  const line = toInteger(value);
  if (line <= 0) throw new UserError(`Invalid line number for a sign: ${toText(value)}`, 474);
  return line;
}

function filterOf(state: State, { group = "", id = 0, lnum }: Details): Filter {
  if (toInteger(id) < 0) throw new UserError(`Invalid sign ID: ${toText(id)}`, 474);
  const line = lnum === undefined ? undefined : lineNumber(state, lnum);
  return { group: toText(group), id: toInteger(id), line };
}

const define: Step<Details> = (state, details) => {
  const name = toText(details.name ?? "");
  if (name === "") return [state, -1];
  const given = ATTRIBUTES.flatMap((key) =>
    details[key] === undefined ? [] : [[key, toText(details[key])]]
  );
  return [defineSign(state, name, Object.fromEntries(given)), 0];
};

const undefine: Step<Value> = (state, name) => [undefineSign(state, toText(name)), 0];

const place: Step<Details> = (state, details) => {
  const { name, buffer, priority } = details;
  if (name === undefined || buffer === undefined) return [state, -1];
  return placeSign(state, bufferFor(state, buffer), {
    ...filterOf(state, details),
    name: toText(name),
    priority: priority === undefined ? undefined : toInteger(priority),
  });
};

const unplace: Step<Details> = (state, { buffer, group, id }) => {
  const filter = filterOf(state, { group, id });
  const buffers = buffer === undefined ? buffersWithSigns(state) : [bufferFor(state, buffer)];
  const isMissing = filter.id && buffers.every((buffer) => signsIn(buffer, filter).length === 0);
  return [unplaceSigns(state, buffers, filter), isMissing ? -1 : 0];
};

function each<T>(state: State, items: readonly T[], step: Step<T>): State {
  const results = items.map((item) => {
    const [next, result] = step(state, item);
    state = next;
    return result;
  });
  return returning(state, results);
}

function detailsIn(list: Value): Details[] {
  return toList(list).items.map(detailsOf);
}

function describePlaced(buffer: Buffer, filter: Filter): Data {
  const signs = signsIn(buffer, filter).map((sign) => {
    const { id, group, name, priority } = sign;
    return { id, group, lnum: lineOf(buffer, sign), name, priority };
  });
  return { bufnr: buffer.id, signs };
}

export const signFunctions: FunctionTable = {
  "sign_define(name, details?)": {
    help: "Define a sign, or a list of them",
    run: (state, [name, details]) =>
      name instanceof List
        ? each(state, detailsIn(name), define)
        : returning(...define(state, { ...detailsOf(details), name })),
  },
  "sign_undefine(name?)": {
    help: "Forget a sign's definition, a list of them, or all",
    run(state, [name]): State {
      if (name === undefined) return returning(definitions.set(state, new Map()), 0);
      return name instanceof List
        ? each(state, name.items, undefine)
        : returning(...undefine(state, name));
    },
  },
  "sign_getdefined(name?)": {
    help: "The definitions of signs",
    read: (state, [wanted]) =>
      [...definitions.get(state)].filter(([name]) =>
        wanted === undefined || name === toText(wanted)
      )
        .map(([name, definition]) => ({ name, ...definition })),
  },
  "sign_place(id, group, name, buffer, details?)": {
    help: "Place a sign, and give its id",
    run: (state, [id, group, name, buffer, details]) =>
      returning(...place(state, { ...detailsOf(details), id, group, name, buffer })),
  },
  "sign_placelist(list)": {
    help: "Place several signs",
    run: (state, [list]) => each(state, detailsIn(list), place),
  },
  "sign_unplace(group, details?)": {
    help: "Remove signs",
    run: (state, [group, details]) =>
      returning(...unplace(state, { ...detailsOf(details), group })),
  },
  "sign_unplacelist(list)": {
    help: "Remove several signs",
    run: (state, [list]) => each(state, detailsIn(list), unplace),
  },
  "sign_getplaced(buffer?, details?)": {
    help: "The signs that are placed, by buffer",
    read: (state, [buffer, details]) =>
      (buffer === undefined ? buffersWithSigns(state) : [bufferFor(state, buffer)])
        .map((buffer) => describePlaced(buffer, filterOf(state, detailsOf(details)))),
  },
  "sign_jump(id, group, buffer)": {
    help: "Go to a sign, and give its line",
    run(state, [id, group, buffer]): State {
      if (toInteger(id) <= 0) throw new UserError(`Invalid sign ID: ${toText(id)}`, 474);
      return returning(
        ...jumpToSign(state, bufferFor(state, buffer), filterOf(state, { id, group })),
      );
    },
  },
};
