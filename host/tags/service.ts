/** Reads the lines for some names out of tags files, which may be far larger than the sources. */
import { compilePattern } from "../../core/base/pattern/pattern.ts";
import { UserError } from "../../core/base/user_error.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import { readTags, type TagLines, type Wanted } from "../../core/features/tags/requests.ts";
import { withCause } from "../files/errors.ts";
import { guard } from "../guard.ts";

const MOST_LINES = 50_000;
const BLOCK = 1 << 16;
const [TAB, NEWLINE] = [9, 10];

async function readAt(file: Deno.FsFile, offset: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(BLOCK);
  await file.seek(offset, Deno.SeekMode.Start);
  return bytes.subarray(0, await file.read(bytes) ?? 0);
}

/** Whether the name that `bytes` starts with sorts before `name`. */
function isBefore(bytes: Uint8Array, name: Uint8Array): boolean {
  const at = name.findIndex((byte, index) => byte !== bytes[index]);
  return at >= 0 && (bytes[at] === TAB || bytes[at] < name[at]);
}

/** In a sorted file, the start of a line shortly before the first for `name`. */
async function bisect(file: Deno.FsFile, size: number, name: string): Promise<number> {
  const wanted = new TextEncoder().encode(name);
  let [low, high] = [0, size];
  while (high - low > BLOCK) {
    const middle = Math.floor((low + high) / 2);
    const bytes = await readAt(file, middle);
    const start = bytes.indexOf(NEWLINE) + 1;
    if (start > 0 && isBefore(bytes.subarray(start), wanted)) low = middle + start;
    else high = middle;
  }
  return low;
}

function nameTest({ text, kind, ignoreCase }: Wanted): (name: string) => boolean {
  if (kind === "pattern") {
    const pattern = compilePattern(text, { ignoreCase });
    return (name) => pattern.matchString(name) !== undefined;
  }
  const fold = (name: string): string => ignoreCase ? name.toLowerCase() : name;
  const wanted = fold(text);
  return kind === "name"
    ? (name) => fold(name) === wanted
    : (name) => fold(name).startsWith(wanted);
}

async function linesFor(
  path: string,
  wanted: Wanted,
  signal: AbortSignal,
): Promise<string[]> {
  using file = await Deno.open(path);
  const { size } = await file.stat();
  const head = new TextDecoder().decode(await readAt(file, 0));
  const isSorted = /^!_TAG_FILE_SORTED\t1/m.test(head) && wanted.kind !== "pattern" &&
    !wanted.ignoreCase;
  const [fits, decoder] = [nameTest(wanted), new TextDecoder()];
  const isWanted = (line: string): boolean =>
    !line.startsWith("!_TAG_") && fits(line.slice(0, line.indexOf("\t")));
  const found: string[] = [];
  let rest = "";
  for (let offset = isSorted ? await bisect(file, size, wanted.text) : 0, blocks = 1;; blocks++) {
    signal.throwIfAborted();
    const bytes = await readAt(file, offset);
    offset += bytes.length;
    const lines = (rest + (bytes.length > 0 ? decoder.decode(bytes, { stream: true }) : "\n"))
      .split(/\r?\n/);
    rest = lines.pop()!;
    const matching = guard(() => lines.filter(isWanted))?.value;
    if (!matching) throw new UserError("The pattern took too long, and was stopped");
    found.push(...matching);
    // The first match of a sorted file is within two blocks, and the others follow it.
    const isPast = isSorted && blocks > 2 && lines.length > 0 && !isWanted(lines.at(-1)!);
    if (bytes.length === 0 || isPast || found.length >= MOST_LINES) return found;
  }
}

export function startService(): Service {
  return {
    handlers: [
      handle(readTags, ({ paths, wanted }, { signal }) =>
        withCause(async () => {
          const found: TagLines[] = [];
          for (const path of paths) {
            found.push({ path, lines: await linesFor(path, wanted, signal) });
          }
          return found;
        })),
    ],
  };
}
