import { Rope } from "../../core/base/rope/rope.ts";
import { encodeUtf8, sequenceLength } from "../../core/base/rope/utf8.ts";

/** Code units, in which CR is 13 and LF is 10 whatever the encoding. */
export type Units = Uint8Array | Uint16Array | Uint32Array;

/** An encoding that loses nothing: `encode` gives back every byte that `decode` was given. */
export interface Codec {
  readonly name: string;
  /** Bytes in a code unit. */
  readonly width: 1 | 2 | 4;
  readonly bigEndian?: boolean;
  /** Empty for an encoding that has none. */
  readonly bom: readonly number[];
  /** How many of the units are sure to be whole characters, whatever follows them. */
  complete(units: Units): number;
  /** Whether the units are all characters, so that decoding leaves no invalid byte. */
  fits(units: Units): boolean;
  decode(units: Units): Rope;
  /** Gives `undefined` if the encoding cannot hold some character of `text`. */
  encode(text: string): Uint8Array | undefined;
}

export const UTF_8: Codec = {
  name: "utf-8",
  width: 1,
  bom: [0xef, 0xbb, 0xbf],
  complete(units: Units): number {
    for (let at = units.length - 1; at >= 0 && at >= units.length - 3; at--) {
      if (units[at] < 0x80) break;
      if (units[at] >= 0xc0) return at;
    }
    return units.length;
  },
  fits(units: Units): boolean {
    for (let at = 0, size; at < units.length; at += size) {
      size = sequenceLength(units as Uint8Array, at, units.length);
      if (size === 1 && units[at] >= 0x80) return false;
    }
    return true;
  },
  decode: (units) => Rope.fromUtf8(units as Uint8Array),
  encode: encodeUtf8,
};

let westernBytes: Int16Array | undefined;

/** Every byte is a character here, the five that Windows leaves undefined too. */
export const WINDOWS_1252: Codec = {
  name: "windows-1252",
  width: 1,
  bom: [],
  complete: (units) => units.length,
  fits: () => true,
  decode: (units) => Rope.from(new TextDecoder("windows-1252").decode(units)),
  encode(text: string): Uint8Array | undefined {
    const table = westernBytes ??= tableOfBytes();
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) {
      const byte = table[text.charCodeAt(at)];
      if (byte < 0) return undefined;
      bytes[at] = byte;
    }
    return bytes;
  },
};

/** The Windows-1252 byte for each UTF-16 unit, or -1. */
function tableOfBytes(): Int16Array {
  const characters = WINDOWS_1252.decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const table = new Int16Array(0x10000).fill(-1);
  for (let byte = 0; byte < 256; byte++) table[characters.charCodeAt(byte)] = byte;
  for (let byte = 0x80; byte < 256; byte++) table[0xdc00 + byte] = byte;
  return table;
}

/** Turns big-endian units into this machine's, or back, in place. */
function swapBytes(bytes: Uint8Array, width: number): Uint8Array {
  for (let at = 0; at + width <= bytes.length; at += width) {
    for (let low = at, high = at + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
  return bytes;
}

const PIECE = 8192;

/** Unlike `TextDecoder`, this keeps a surrogate that lacks its partner. */
function textOfUnits(units: Units, toText: (...codes: number[]) => string): Rope {
  const pieces: string[] = [];
  for (let at = 0; at < units.length; at += PIECE) {
    pieces.push(Reflect.apply(toText, undefined, units.subarray(at, at + PIECE)));
  }
  return Rope.from(pieces.join(""));
}

function utf16(bigEndian: boolean): Codec {
  return {
    name: bigEndian ? "utf-16be" : "utf-16le",
    width: 2,
    bigEndian,
    bom: bigEndian ? [0xfe, 0xff] : [0xff, 0xfe],
    complete: (units) => units.length - (units[units.length - 1] >> 10 === 0xd800 >> 10 ? 1 : 0),
    fits: () => true,
    decode: (units) => textOfUnits(units, String.fromCharCode),
    encode(text: string): Uint8Array {
      const units = new Uint16Array(text.length);
      for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
      const bytes = new Uint8Array(units.buffer);
      return bigEndian ? swapBytes(bytes, 2) : bytes;
    },
  };
}

export function isScalar(code: number): boolean {
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

function utf32(bigEndian: boolean): Codec {
  return {
    name: bigEndian ? "utf-32be" : "utf-32le",
    width: 4,
    bigEndian,
    bom: bigEndian ? [0, 0, 0xfe, 0xff] : [0xff, 0xfe, 0, 0],
    complete: (units) => units.length,
    fits: (units) => units.every(isScalar),
    decode(units: Units): Rope {
      if (!units.every(isScalar)) throw new Error("it is not valid UTF-32");
      return textOfUnits(units, String.fromCodePoint);
    },
    encode(text: string): Uint8Array | undefined {
      if (!text.isWellFormed()) return undefined;
      const bytes = new Uint8Array(Uint32Array.from(text, (one) => one.codePointAt(0) ?? 0).buffer);
      return bigEndian ? swapBytes(bytes, 4) : bytes;
    },
  };
}

export const UTF_16LE = utf16(false);
export const UTF_16BE = utf16(true);
export const UTF_32LE = utf32(false);
export const UTF_32BE = utf32(true);

/** By name without punctuation. As in Vim, a name without a byte order is big-endian. */
const BUILT_IN: ReadonlyMap<string, Codec> = new Map([
  ...["", "utf8"].map((name): [string, Codec] => [name, UTF_8]),
  ...["windows1252", "cp1252"].map((name): [string, Codec] => [name, WINDOWS_1252]),
  ...["utf16le", "ucs2le"].map((name): [string, Codec] => [name, UTF_16LE]),
  ...["utf16be", "utf16", "ucs2be", "ucs2"].map((name): [string, Codec] => [name, UTF_16BE]),
  ...["utf32le", "ucs4le"].map((name): [string, Codec] => [name, UTF_32LE]),
  ...["utf32be", "utf32", "ucs4be", "ucs4"].map((name): [string, Codec] => [name, UTF_32BE]),
]);

/** Throws for a name that is unknown. */
export async function codecNamed(name: string): Promise<Codec> {
  return BUILT_IN.get(name.toLowerCase().replace(/[-_]/g, "")) ??
    (await import("./legacy_codec.ts")).legacyCodec(name);
}

/** The whole units of `bytes`, in their own memory, whose byte order this may change. */
export function unitsOf(bytes: Uint8Array, { width, bigEndian }: Codec): Units {
  if (width === 1) return bytes;
  if (bigEndian) swapBytes(bytes, width);
  const { buffer, byteOffset } = bytes;
  const length = Math.floor(bytes.length / width);
  return width === 2
    ? new Uint16Array(buffer, byteOffset, length)
    : new Uint32Array(buffer, byteOffset, length);
}
