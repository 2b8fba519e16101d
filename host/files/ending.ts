import { Rope } from "../../core/base/rope/rope.ts";
import type { EndingWanted } from "../../core/workbench/files/requests.ts";
import { codecNamed } from "./codec.ts";
import { Decoder } from "./decoder.ts";
import { stampOf, statOf } from "./stat.ts";
import { readFullySync } from "./read.ts";

/** More than any screen shows. */
const ENDING_SIZE = 64 << 10;

/** The last lines of a file that is being read. The first is cut, unless more follow it. */
export async function endingOf({ path, stamp, format, binary }: EndingWanted): Promise<Rope> {
  const codec = await codecNamed(format.fileencoding);
  const info = statOf(path);
  if (!info?.isFile || stampOf(info, path).identity !== stamp.identity) return Rope.empty;
  using file = Deno.openSync(path);
  const bytes = new Uint8Array(Math.min(ENDING_SIZE, stamp.size));
  file.seekSync(stamp.size - bytes.length, Deno.SeekMode.Start);
  // At once, as the start was read: another thread would answer only after the first keys.
  if (readFullySync(file, bytes) < bytes.length) return Rope.empty;
  const decoder = new Decoder({ codec, fileformat: format.fileformat, binary, continues: true });
  const { text } = await decoder.decode(decoder.cut(bytes, true).units, undefined);
  return text.lineCount > 2 ? text.slice(text.lineStart(1)) : text;
}
