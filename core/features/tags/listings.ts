/** The tag stack as text, and a tag's matches as a location list. */
import { clampLine, lineText } from "../../base/text/lines.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import { UserError } from "../../base/user_error.ts";
import { bufferName } from "../../engine/buffer/buffer.ts";
import { findKnownBuffer } from "../../engine/buffer/unloaded.ts";
import type { ExCall } from "../../engine/command.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { print } from "../../vim/ex/output.ts";
import { NOWHERE, type QuickfixEntry } from "../quickfix/entry.ts";
import { listEntries } from "../quickfix/fill.ts";
import { goToFound } from "./jumps.ts";
import { lookUpTag } from "./lookup.ts";
import { originOf, tagStack } from "./stack.ts";
import { quotedLine, type Tag } from "./tag.ts";

export function printStack(state: State): State {
  const { jumps, depth } = tagStack.get(state.window);
  const rows = jumps.map((jump, at) => {
    const { line } = originOf(state, jump);
    const buffer = findKnownBuffer(state, jump.from.buffer);
    const from = buffer === state.buffer
      ? lineText(buffer.text, clampLine(buffer.text, line)).trim()
      : buffer
      ? bufferName(state, buffer)
      : "";
    const [number, match, place] = [[at + 1, 2], [jump.index + 1, 2], [line + 1, 5]].map((
      [value, width],
    ) => String(value).padStart(width));
    return onOneLine(
      `${at === depth ? ">" : " "}${number} ${match} ${jump.name.padEnd(15)} ${place}  ${from}`,
    );
  });
  const end = depth === jumps.length ? [">"] : [];
  return print(state, ["  # TO tag         FROM line  in file/text", ...rows, ...end].join("\n"));
}

function entryOf({ name, path, address, position }: Tag): QuickfixEntry {
  if (position) return { path, position, text: name };
  if (/^\d+$/.test(address)) {
    return { path, position: { line: Number(address) - 1, column: -1 }, text: name };
  }
  const { text, atStart, atEnd } = quotedLine(address);
  const pattern = `${atStart ? "^" : ""}\\V${text.replaceAll("\\", "\\\\")}${atEnd ? "\\$" : ""}`;
  return { path, position: NOWHERE, pattern, text: name };
}

export function listMatches(state: State, { argument: name, bang }: ExCall): State {
  if (name === "") throw new UserError("Argument required: a tag", 471);
  return lookUpTag(state, { name, atCursor: false }, (state, tags) =>
    sequence(
      state,
      (state) =>
        listEntries(state, tags.map(entryOf), { title: `:ltag ${name}`, owner: state.window.id }),
      (state) => goToFound(state, name, tags, { where: "here", bang }),
    ));
}
