/** A file named `.gz` is shown and saved as the text inside it. */
import type { Portion, Source } from "./blocks.ts";
import { joined } from "./pipe.ts";
import type { Encoded } from "./encoder.ts";
import { codeOf, tryTo } from "./errors.ts";
import { roomForFile } from "./limit.ts";

function startsAsGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Some files have the name, but hold plain text. */
export function isGzip(path: string): boolean {
  if (!path.endsWith(".gz")) return false;
  using file = tryTo(() => Deno.openSync(path));
  const start = new Uint8Array(2);
  file?.readSync(start);
  return startsAsGzip(start);
}

export async function unpack(path: string): Promise<Uint8Array> {
  const [{ gunzip }, packed] = await Promise.all([import("node:zlib"), Deno.readFile(path)]);
  // The pieces are joined at the end, so all is held twice.
  const maxOutputLength = Math.max(1, Math.floor(roomForFile() / 2));
  return await new Promise((resolve, reject) =>
    gunzip(packed, { maxOutputLength }, (error, bytes) => {
      // A copy of its own, since decoding changes it and needs it aligned.
      if (!error) return resolve(new Uint8Array(bytes));
      reject(
        new Error(
          codeOf(error) === "ERR_BUFFER_TOO_LARGE"
            ? "it is too large when unpacked"
            : "its gzip data is damaged; :e ++bin or jute -b shows the bytes",
        ),
      );
    })
  );
}

export function bytesSource(bytes: Uint8Array): Source {
  let at = 0;
  return {
    size: bytes.length,
    read(carried: Uint8Array, wanted: number): Promise<Portion> {
      const portion = joined([carried, bytes.subarray(at, at += wanted)]);
      return Promise.resolve({ bytes: portion, isLast: at >= bytes.length });
    },
    close(): void {},
  };
}

/** Whether the gzip file holds just that content. */
export async function unpacksTo(path: string, content: Encoded): Promise<boolean> {
  const { Buffer } = await import("node:buffer");
  const held = await unpack(path).catch((): undefined => undefined);
  return held !== undefined && Buffer.concat([...content()]).equals(held);
}

/** What to write to `path` for `content`. Unchanged text keeps its old bytes, with their header. */
export async function packedFor(
  path: string,
  content: Encoded,
  old: Deno.FileInfo | undefined,
  append: boolean,
): Promise<Encoded> {
  if (!(old?.size ? isGzip(path) : path.endsWith(".gz"))) return content;
  const plain = joined([...content()]);
  const keeps = old?.size && !append && await unpacksTo(path, () => [plain]);
  // A buffer that was read with 'binary' holds the packed bytes themselves.
  if (!keeps && startsAsGzip(plain)) return content;
  const stream = (): ReadableStream =>
    new Blob([plain as BlobPart]).stream().pipeThrough(new CompressionStream("gzip"));
  const packed = keeps ? await Deno.readFile(path) : await new Response(stream()).bytes();
  return () => [packed];
}
