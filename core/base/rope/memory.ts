/** Fresh memory for text in bulk. Touching it for the first time can cost more than filling it. */
import { encodeInto, encodeUtf8 } from "./utf8.ts";

/** Only the host can make that cheaper, and only for this much or more. */
const LEAST_ADVISED = 4 << 20;
const LARGEST_ROOM = 32 << 20;

let advise: ((bytes: Uint8Array<ArrayBuffer>) => void) | undefined;

/** Has `adviser` see each large allocation before its use. It must leave the bytes as they are. */
export function adviseOnMemory(adviser: (bytes: Uint8Array<ArrayBuffer>) => void): void {
  advise = adviser;
}

export function allocateBytes(length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  if (length >= LEAST_ADVISED) advise?.(bytes);
  return bytes;
}

/** Encodes well-formed texts one after another, into allocations that grow with their sum. */
export class BulkEncoder {
  private room = new Uint8Array(0);
  private encoded = 0;

  encode(text: string): Uint8Array {
    const most = 3 * text.length;
    const size = Math.min(LARGEST_ROOM, 8 * this.encoded);
    this.encoded += text.length;
    if (most > this.room.length) {
      if (size < Math.max(most, LEAST_ADVISED)) return encodeUtf8(text);
      this.room = allocateBytes(size);
    }
    const bytes = this.room.subarray(0, encodeInto(text, this.room));
    this.room = this.room.subarray(bytes.length);
    return bytes;
  }
}
