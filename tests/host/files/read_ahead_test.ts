import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { EXTENT } from "../../../host/files/read_ahead.ts";
import { openForReading } from "../../../host/files/read.ts";

const { signal } = new AbortController();

/** Seven bytes a line, so that blocks end inside characters and between CR and LF. */
function lines(bytes, end) {
  const count = Math.ceil(bytes / 7 / 1000);
  const run = (_, index) => `${String(index % 100).padStart(2, "0")}語${end}`.repeat(1000);
  return Buffer.from(Array.from({ length: count }, run).join(""));
}

/** Reads `content` from a file, to which `meanwhile` happens after the first block. */
async function read(content, meanwhile = (_path) => {}, fileencoding = undefined) {
  const folder = Deno.makeTempDirSync();
  try {
    const path = `${folder}/large`;
    Deno.writeFileSync(path, content);
    const reading = { path, whole: false, fileencoding, paging: { above: Infinity } };
    const { found, rest } = await openForReading(reading, { signal });
    meanwhile(path);
    const { text } = await rest.all(found.block, { signal });
    rest.close();
    return Buffer.concat([...text.utf8Chunks()]);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

Deno.test("a file that several threads read arrives whole and in order", async () => {
  const size = 3.5 * EXTENT;
  assert((await read(lines(size, "\r\n"))).equals(lines(size, "\n")));
});

Deno.test("a file that is replaced while it is read stays the one that was opened", async () => {
  const content = lines(2.5 * EXTENT, ".\n");
  const replace = (path) => {
    Deno.writeFileSync(`${path}.new`, Buffer.alloc(content.length, "x"));
    Deno.renameSync(`${path}.new`, path);
  };
  assert((await read(content, replace)).equals(content));
});

Deno.test("a file that shrinks while it is read ends where it now does", async () => {
  const content = lines(2.5 * EXTENT, ".\n"), length = 7 * Math.floor(1.3 * EXTENT / 7);
  const kept = await read(content, (path) => Deno.truncateSync(path, length));
  assert(kept.equals(content.subarray(0, length)));
});

Deno.test("an encoding that carries whole lines from block to block is read whole", async () => {
  // "日本" in Shift JIS, in lines that are short, longer than the first block, and longer than any.
  for (const [count, lines] of [[30, 45_000], [50_000, 30], [1_500_000, 2]]) {
    const line = Buffer.concat([Buffer.alloc(4 * count, "93fa967b", "hex"), Buffer.from("\n")]);
    const text = await read(Buffer.alloc(line.length * lines, line), undefined, "shift_jis");
    assert(text.equals(Buffer.from(`${"日本".repeat(count)}\n`.repeat(lines))));
  }
});
