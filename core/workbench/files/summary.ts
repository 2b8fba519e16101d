import { shortPath } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { oddities } from "./disk.ts";
import type { FileImage } from "./requests.ts";

/** As Vim sums up a file that was read or written: `"notes.txt" [CRLF] 3L, 42B`. */
export function summary(
  state: State,
  path: string,
  image: FileImage,
  bytes: number | undefined,
  notes: readonly string[] = [],
): string {
  const marks = [...notes, ...oddities(image)].map((note) => `[${note}]`).join("");
  const size = `${image.text.lineCount - 1}L, ${bytes ?? image.text.byteLength}B`;
  return [`"${shortPath(state, path)}"`, marks, size].filter(Boolean).join(" ");
}
