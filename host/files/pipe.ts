import type { Portion, Source } from "./blocks.ts";

/** How long bytes from a slow writer are gathered before they are shown. */
const GATHER_MILLISECONDS = 50;

/** A stream that may pause for any time, such as standard input. */
export function pipeSource(stream: ReadableStream<Uint8Array>): Source {
  const reader = stream.getReader();
  let pending: Promise<ReadableStreamReadResult<Uint8Array>> | undefined;
  return {
    size: undefined,
    async read(carried: Uint8Array, wanted: number): Promise<Portion> {
      const pieces = [carried];
      let deadline: Promise<undefined> | undefined;
      for (let length = 0; length < wanted;) {
        pending ??= reader.read();
        const result = await (deadline ? Promise.race([pending, deadline]) : pending);
        if (!result) break;
        pending = undefined;
        if (result.done) return { bytes: joined(pieces), isLast: true };
        pieces.push(result.value);
        length += result.value.length;
        deadline ??= new Promise((end) => setTimeout(() => end(undefined), GATHER_MILLISECONDS));
      }
      return { bytes: joined(pieces), isLast: false };
    },
    close: () => void reader.cancel().catch(() => {}),
  };
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) bytes.set(piece, (at += piece.length) - piece.length);
  return bytes;
}
