import iconv from "iconv-lite";
import { Buffer } from "node:buffer";
import { Rope } from "../../core/base/rope/rope.ts";
import type { Codec, Units } from "./codec.ts";
import { FIRST_TRAIL_BYTE } from "./trail_bytes.ts";

const RAW_BYTE = 0xdc00;
const LONGEST_CHARACTER = 4;
/** An encoding that writes these otherwise than ASCII does has shift states, or is no text. */
const PROBE = "a+&\r\n";

const VIM_NAMES: ReadonlyMap<string, string> = new Map([
  ["ansi", "latin1"],
  ["japan", "euc-jp"],
  ["korea", "euc-kr"],
  ["prc", "euc-cn"],
]);

/** A code page or an East Asian encoding. Bytes that would not come back as they are stay raw. */
export function legacyCodec(spelling: string): Codec {
  const name = VIM_NAMES.get(spelling) ?? spelling;
  const isKnown: boolean = iconv.encodingExists(name);
  if (!isKnown || iconv.encode(PROBE, name).toString("latin1") !== PROBE) {
    throw new Error(`Jute does not know the encoding ${name}`);
  }
  const read = (bytes: Uint8Array): string => iconv.decode(bytes, name, { stripBOM: false });
  const exactly = (bytes: Uint8Array): string | undefined => {
    const text = read(bytes);
    return !text.includes("\ufffd") && iconv.encode(text, name).equals(bytes) ? text : undefined;
  };
  const write = (text: string): Uint8Array | undefined => {
    const bytes = iconv.encode(text, name);
    return !text.includes("\ufffd") && read(bytes) === text ? bytes : undefined;
  };
  return {
    name,
    width: 1,
    bom: [],
    complete: (units) => units.findLastIndex((byte) => byte < FIRST_TRAIL_BYTE) + 1,
    fits: (units) => exactly(units as Uint8Array) !== undefined,
    decode: (units: Units): Rope => Rope.from(salvage(units as Uint8Array, exactly)),
    encode(text: string): Uint8Array | undefined {
      const parts = text.split(/([\udc80-\udcff])/u).map((part, index) =>
        index % 2 ? Uint8Array.of(part.charCodeAt(0) - RAW_BYTE) : write(part)
      );
      return parts.every((part) => part !== undefined) ? Buffer.concat(parts) : undefined;
    },
  };
}

type Reader = (bytes: Uint8Array) => string | undefined;

/** Halves the bytes until the faults are cornered, since reading one character at a time is slow. */
function salvage(bytes: Uint8Array, exactly: Reader): string {
  const whole = exactly(bytes);
  if (whole !== undefined) return whole;
  let middle = bytes.length >> 1;
  while (middle > 0 && bytes[middle - 1] >= FIRST_TRAIL_BYTE) middle--;
  if (middle === 0) return byCharacter(bytes, exactly);
  return salvage(bytes.subarray(0, middle), exactly) + salvage(bytes.subarray(middle), exactly);
}

function byCharacter(bytes: Uint8Array, exactly: Reader): string {
  let text = "";
  for (let at = 0; at < bytes.length;) {
    let size = 0;
    let character: string | undefined;
    while (character === undefined && ++size <= LONGEST_CHARACTER) {
      character = exactly(bytes.subarray(at, at + size));
    }
    if (character === undefined && bytes[at] < 0x80) throw new Error("it is not in that encoding");
    text += character ?? String.fromCharCode(RAW_BYTE + bytes[at]);
    at += character === undefined ? 1 : size;
  }
  return text;
}
