import type { Buffer } from "../../engine/buffer/buffer.ts";
import { Rope, RopeBuilder } from "../../base/rope/rope.ts";
import { NEWLINE } from "../../base/text/lines.ts";

const BOM = 0xfeff;
const CR = 13;

interface Census {
  readonly lines: number;
  /** The lines that end with a CR. */
  readonly withCr: number;
  readonly hasCr: boolean;
  readonly hasNul: boolean;
}

function censusOf(text: Rope): Census {
  let [withCr, hasCr, hasNul, offset] = [0, false, false, 0];
  for (const chunk of text.chunks()) {
    hasNul ||= chunk.includes("\0");
    for (let at = chunk.indexOf("\r"); at >= 0; at = chunk.indexOf("\r", at + 1)) {
      hasCr = true;
      const next = offset + at + 1;
      if (next < text.length && text.charCodeAt(next) === NEWLINE) withCr++;
    }
    offset += chunk.length;
  }
  return { lines: text.lineCount - 1, withCr, hasCr, hasNul };
}

function withPlainEnds(text: Rope, ends: RegExp): Rope {
  const plain = new RopeBuilder();
  // A CR at the end of a chunk waits for what follows it.
  let held = "";
  for (const chunk of text.chunks()) {
    const piece = held + chunk;
    held = piece.charCodeAt(piece.length - 1) === CR ? "\r" : "";
    plain.push(piece.slice(0, piece.length - held.length).replace(ends, "\n"));
  }
  plain.push(held.replace(ends, "\n"));
  return plain.finish();
}

/**
 * What a program has made of `input`, as text for `buffer`. Line ends and a byte-order mark are the
 * buffer's business, so those that the program added go. CRs that were text before stay text.
 */
export function asBufferText(buffer: Buffer, input: Rope | undefined, output: Rope): Rope {
  const given = input ?? Rope.empty;
  const [before, after] = [censusOf(given), censusOf(output)];
  if (buffer.options.binary || after.hasNul) return output;
  const hasBom = (text: Rope): boolean => text.length > 0 && text.charCodeAt(0) === BOM;
  if (hasBom(output) && !hasBom(given)) output = output.slice(1);
  if (!after.hasCr) return output;
  if (buffer.options.fileformat === "mac" && !before.hasCr) return withPlainEnds(output, /\r\n?/g);
  const areAdded = before.withCr === 0 ||
    (after.withCr === after.lines && before.withCr < before.lines);
  return areAdded ? withPlainEnds(output, /\r\n/g) : output;
}
