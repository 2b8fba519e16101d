import { changesSince } from "../../engine/buffer/change_log.ts";
import { replaceText } from "../../engine/buffer/edit.ts";
import type { ChangeSet } from "../../base/change/change_set.ts";
import { offerChoices } from "../completion/choice.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { replaceBeforeCursor } from "../../vim/insert/completed.ts";
import { jumpTo } from "../../vim/insert/moves.ts";
import { blanksBetween, shiftWidth } from "../../base/text/indent.ts";
import { skipBlanks, startOfLine } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { type Field, type Rendered, renderSnippet } from "./render.ts";
import type { Transform } from "./syntax.ts";
import { applyTransform } from "./transform.ts";
import { type Fetched, snippetVariables, withFetched } from "./variables.ts";

/** A snippet that is being filled in. It lasts while the cursor stays in the active stop. */
interface SnippetSession {
  readonly buffer: number;
  /** The version of the text that the fields' offsets are in. */
  readonly version: number;
  readonly fields: readonly Field[];
  /** The stops, in the order in which Tab visits them. */
  readonly order: readonly number[];
  readonly active: number;
  /** The active stop's text, while the next thing typed would replace it. */
  readonly placeholder: string | undefined;
}

export const snippetSession = stateField<SnippetSession | undefined>(undefined);

function primaryOf(fields: readonly Field[], stop: number): Field | undefined {
  return fields.find((field) => field.stop === stop && !field.mirror);
}

function transformed(state: State, text: string, transform: Transform | undefined): string {
  return (transform && state.world.guard(() => applyTransform(text, transform))?.value) ?? text;
}

/** Text put in at the edge of `edited` belongs to it and to the fields round it, not to neighbours. */
function mapFields(fields: readonly Field[], change: ChangeSet, edited: Field): Field[] {
  const place = fields.indexOf(edited);
  return fields.map((field, index) => {
    const grows = index === place || (!field.mirror && edited.within.includes(field.stop));
    const side = index < place ? -1 : 1;
    const from = change.map(field.from, grows ? -1 : side);
    return { ...field, from, to: Math.max(from, change.map(field.to, grows ? 1 : side)) };
  });
}

function catchUp(
  state: State,
  session: SnippetSession,
  edited?: Field,
): SnippetSession | undefined {
  const { buffer } = state;
  const change = buffer.id === session.buffer ? changesSince(buffer, session.version) : undefined;
  if (!change || !edited) return undefined;
  return { ...session, version: buffer.version, fields: mapFields(session.fields, change, edited) };
}

/** Edits inside a field, and keeps the session up to date. */
function editField(state: State, field: Field, from: number, text: string): State {
  const session = snippetSession.get(state);
  const { cursor } = state.window;
  const primary = session && primaryOf(session.fields, session.active);
  const ahead = primary && session.fields.indexOf(field) >= session.fields.indexOf(primary);
  const replaced = replaceText(state, from, field.to, text);
  // A mirror that begins right at the cursor must not push the cursor along.
  const edited = ahead && from === cursor ? moveCursor(replaced, cursor) : replaced;
  return snippetSession.set(edited, session && catchUp(edited, session, field));
}

/** Removes the placeholder, which now lies at the end of its field, with the stops inside it. */
export function dropPlaceholder(state: State): State {
  const session = snippetSession.get(state);
  const field = session && primaryOf(session.fields, session.active);
  if (!session?.placeholder || !field) return state;
  const fields = session.fields.filter(({ within }) => !within.includes(session.active));
  const order = session.order.filter((stop) => primaryOf(fields, stop));
  const pruned = snippetSession.set(state, { ...session, fields, order, placeholder: undefined });
  return updateMirrors(editField(pruned, field, field.to - session.placeholder.length, ""));
}

function updateMirrors(state: State): State {
  const count = snippetSession.get(state)?.fields.length ?? 0;
  for (let index = 0; index < count; index++) {
    const fields = snippetSession.get(state)?.fields ?? [];
    const mirror = fields.at(index);
    const original = mirror?.mirror ? primaryOf(fields, mirror.stop) : undefined;
    if (!mirror || !original) continue;
    const { text } = state.buffer;
    const wanted = transformed(
      state,
      text.sliceString(original.from, original.to),
      mirror.transform,
    );
    if (wanted === text.sliceString(mirror.from, mirror.to)) continue;
    state = editField(state, mirror, mirror.from, wanted);
  }
  return state;
}

/** After each key: lets typed text replace the placeholder, and copies it to the mirrors. */
export function followTyping(state: State): State {
  const old = snippetSession.get(state);
  if (!old) return state;
  const { buffer: { text, version }, window: { cursor }, mode } = state;
  if (mode.kind !== "insert" && mode.suspended) return state;
  const session = catchUp(state, old, primaryOf(old.fields, old.active));
  const field = session && primaryOf(session.fields, session.active);
  if (!session || !field || mode.kind !== "insert" || cursor < field.from || cursor > field.to) {
    return snippetSession.set(state, undefined);
  }
  const { placeholder } = session;
  const content = text.sliceString(field.from, field.to);
  if (placeholder && content !== placeholder && content.endsWith(placeholder)) {
    return followTyping(dropPlaceholder(snippetSession.set(state, session)));
  }
  const untouched = content === placeholder && cursor === field.from;
  if (!untouched && session.active === session.order.at(-1)) {
    return snippetSession.set(state, undefined);
  }
  const next = snippetSession.set(
    state,
    untouched ? session : { ...session, placeholder: undefined },
  );
  return version === old.version ? next : updateMirrors(next);
}

function visit(state: State, session: SnippetSession, stop: number): State {
  const field = primaryOf(session.fields, stop);
  if (!field) return snippetSession.set(state, undefined);
  const { from, to, choices } = field;
  const placeholder = choices || from === to ? undefined : state.buffer.text.sliceString(from, to);
  const target = choices ? to : from;
  const moved = target === state.window.cursor ? state : jumpTo(state, target);
  const visiting = snippetSession.set(moved, { ...session, active: stop, placeholder });
  return choices ? offerChoices(visiting, from, choices) : visiting;
}

/** Goes to the next or previous tab stop. */
export function moveToStop(state: State, step: 1 | -1): State {
  const session = snippetSession.get(state);
  if (!session) return state;
  const stop = session.order[session.order.indexOf(session.active) + step];
  if (stop !== undefined) return visit(state, session, stop);
  const end = primaryOf(session.fields, session.active)?.to;
  return step < 0 || end === undefined ? state : jumpTo(snippetSession.set(state, undefined), end);
}

/** The snippet as it would be at `from`, indented like that line. */
export function renderAt(state: State, from: number, source: string, fetched?: Fetched): Rendered {
  const { text, options } = state.buffer;
  const lineStart = startOfLine(text, from);
  return renderSnippet(source, {
    indent: text.sliceString(lineStart, Math.min(from, skipBlanks(text, lineStart))),
    tab: options.expandtab ? blanksBetween(0, shiftWidth(options), options) : "\t",
    variable: snippetVariables(state, fetched),
    transform: (text, transform) => transformed(state, text, transform),
  });
}

/**
 * Replaces the text from `from` to the cursor with a snippet, and goes to its first stop. Inside
 * another snippet, its stops come before the rest of that one's.
 */
export function expandSnippet(state: State, from: number, source: string): State {
  // While it waits, an import may be added above.
  const back = state.window.cursor - from;
  return withFetched(state, source, (state, fetched) => {
    const from = state.window.cursor - back;
    return insertRendered(state, from, renderAt(state, from, source, fetched));
  });
}

function insertRendered(state: State, from: number, rendered: Rendered): State {
  const inserted = followTyping(replaceBeforeCursor(state, from, rendered.text));
  if (inserted.window.extraCursors.length > 0) return inserted;
  const outer = snippetSession.get(inserted);
  const host = outer && primaryOf(outer.fields, outer.active);
  if (host && rendered.fields.length === 1 && rendered.fields[0].from === rendered.text.length) {
    return inserted;
  }
  const start = inserted.window.cursor - rendered.text.length;
  const base = Math.max(-1, ...outer?.fields.map(({ stop }) => stop) ?? []) + 1;
  const around = host ? [...host.within, host.stop] : [];
  const fields = rendered.fields.map((field): Field => ({
    ...field,
    stop: field.stop + base,
    from: field.from + start,
    to: field.to + start,
    within: [...around, ...field.within.map((stop) => stop + base)],
  }));
  const numbers = [...new Set(fields.map(({ stop }) => stop))].sort((a, b) => a - b);
  const order = [...numbers.slice(1), numbers[0]];
  const { id, version } = inserted.buffer;
  return visit(inserted, {
    buffer: id,
    version,
    fields: host ? outer.fields.toSpliced(outer.fields.indexOf(host) + 1, 0, ...fields) : fields,
    order: host ? outer.order.toSpliced(outer.order.indexOf(host.stop) + 1, 0, ...order) : order,
    active: order[0],
    placeholder: undefined,
  }, order[0]);
}
