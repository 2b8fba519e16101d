/** Defining, placing and finding signs (`:help sign-intro`). */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, bufferOf, changeBuffer, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { moveCursor, visibleWindows } from "../../engine/window/window.ts";
import { UserError } from "../../base/user_error.ts";
import { glyphOf, graphemesOf, stringWidth } from "../../base/text/cells.ts";
import { clampLine, firstNonBlank } from "../../base/text/lines.ts";
import { type PlacedSign, placedSigns } from "../../layout/signs.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { bufferNamed, goToBuffer } from "../../workbench/windows/buffers.ts";

/** In the order in which `:sign list` shows them. An icon is only kept, as in a terminal Vim. */
export const ATTRIBUTES = ["icon", "text", "linehl", "texthl", "culhl", "numhl"] as const;
export type Definition = Readonly<Partial<Record<typeof ATTRIBUTES[number], string>>>;

export const definitions = stateField<ReadonlyMap<string, Definition>>(new Map());
/** By group, the last id that was made up. */
const lastIds = stateField<ReadonlyMap<string, number>>(new Map());

const DEFAULT_PRIORITY = 10;

/** "099" and "99" name one sign. */
function canonical(name: string): string {
  return name.replace(/^0+(?=.)/, "");
}

export function definitionOf(state: State, name: string): [string, Definition] {
  const definition = definitions.get(state).get(canonical(name));
  if (!definition) throw new UserError(`Unknown sign: ${name}`, 155);
  return [canonical(name), definition];
}

/** Adds to what is defined. An empty highlight group takes that one away. */
export function defineSign(state: State, name: string, given: Definition): State {
  const { text } = given;
  const width = stringWidth(text ?? "  ");
  if (width < 1 || width > 2 || graphemesOf(text ?? "").some((each) => glyphOf(each) !== each)) {
    throw new UserError(`Invalid sign text: ${text}. It takes one or two cells`, 239);
  }
  const old = definitions.get(state).get(canonical(name));
  const merged = Object.entries({ ...old, ...given, ...width === 1 && { text: `${text} ` } });
  const definition = Object.fromEntries(merged.filter(([, value]) => value !== ""));
  return definitions.update(state, (all) => new Map(all).set(canonical(name), definition));
}

export function undefineSign(state: State, name: string): State {
  const [known] = definitionOf(state, name);
  return definitions.update(state, (all) => new Map([...all].filter(([other]) => other !== known)));
}

export function signBuffer(state: State, name: string): Buffer {
  const refuse = (): never => {
    throw new UserError(`Invalid buffer name: ${name}`, 158);
  };
  try {
    return findBuffer(state, name === "" ? state.buffer.id : bufferNamed(state, name)) ?? refuse();
  } catch (error) {
    if (error instanceof UserError) refuse();
    throw error;
  }
}

export interface Filter {
  /** "*" for all groups. */
  readonly group: string;
  readonly id?: number;
  /** Counted from 1. */
  readonly line?: number;
}

export function lineOf({ text }: Buffer, { at }: PlacedSign): number {
  return text.lineAt(at) + 1;
}

/** By line, and in a line the one that shows first. */
export function signsIn(buffer: Buffer, { group, id, line }: Filter): PlacedSign[] {
  return placedSigns.get(buffer)
    .filter((sign) =>
      (group === "*" || sign.group === group) && (!id || sign.id === id) &&
      (!line || lineOf(buffer, sign) === line)
    )
    .sort((a, b) => a.at - b.at || b.priority - a.priority);
}

export function buffersWithSigns(state: State): Buffer[] {
  return allBuffers(state).filter((buffer) => placedSigns.get(buffer).length > 0);
}

function setSigns(state: State, { id }: Buffer, signs: readonly PlacedSign[]): State {
  return changeBuffer(state, id, (buffer) => placedSigns.setIn(buffer, signs));
}

export interface Placement extends Filter {
  readonly name: string;
  readonly priority?: number;
}

/** Without an id it makes one up, and without a line it changes the sign that has the id. */
export function placeSign(state: State, buffer: Buffer, placement: Placement): [State, number] {
  const { group, line, priority = DEFAULT_PRIORITY } = placement;
  if (group === "*") throw new UserError("A sign cannot be placed in the group *", 474);
  const [name] = definitionOf(state, placement.name);
  const signs = placedSigns.get(buffer);
  const find = (id: number): PlacedSign | undefined =>
    signs.find((sign) => sign.id === id && sign.group === group);
  let id = placement.id ?? 0;
  if (id === 0) {
    id = group === "" ? 0 : lastIds.get(state).get(group) ?? 0;
    do id++; while (find(id));
    state = lastIds.update(state, (ids) => new Map(ids).set(group, id));
  }
  const old = find(id);
  const at = line ? buffer.text.lineStart(clampLine(buffer.text, line - 1)) : old?.at;
  if (at === undefined) throw new UserError(`Not possible to change sign ${name}`, 885);
  const others = signs.filter((sign) => sign !== old);
  return [setSigns(state, buffer, [{ id, group, name, priority, at }, ...others]), id];
}

/** With a line, only the sign that shows there goes. */
export function unplaceSigns(state: State, buffers: readonly Buffer[], filter: Filter): State {
  for (const buffer of buffers) {
    const gone = new Set(signsIn(buffer, filter).slice(0, filter.line ? 1 : undefined));
    if (gone.size === 0) continue;
    state = setSigns(state, buffer, placedSigns.get(buffer).filter((sign) => !gone.has(sign)));
  }
  const isLeft = (group: string): boolean =>
    allBuffers(state).some((buffer) =>
      placedSigns.get(buffer).some((sign) => sign.group === group)
    );
  return lastIds.update(state, (ids) => new Map([...ids].filter(([group]) => isLeft(group))));
}

/** Also gives the sign's line. A window that shows the buffer is used, if there is one. */
export function jumpToSign(state: State, buffer: Buffer, filter: Filter): [State, number] {
  const [sign] = signsIn(buffer, filter);
  if (!sign) throw new UserError(`Invalid sign ID: ${filter.id}`, 157);
  const line = lineOf(buffer, sign);
  const window = [state.window, ...visibleWindows(state)]
    .find((window) => bufferOf(state, window).id === buffer.id);
  const jumped = sequence(
    state,
    (state) => window ? focusWindow(state, window.id) : goToBuffer(state, buffer.id),
    (state) =>
      moveCursor(state, firstNonBlank(state.buffer.text, clampLine(state.buffer.text, line - 1))),
  );
  return [jumped, line];
}
