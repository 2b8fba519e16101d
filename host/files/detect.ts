import { sequenceLength } from "../../core/base/rope/utf8.ts";
import {
  type Codec,
  isScalar,
  unitsOf,
  UTF_16BE,
  UTF_16LE,
  UTF_32BE,
  UTF_32LE,
  UTF_8,
} from "./codec.ts";

/** How much of a file is looked at for signs of UTF-16. */
const SAMPLE = 16384;

export function startsWithBom(bytes: Uint8Array, { bom }: Codec): boolean {
  return bom.length > 0 && bom.every((byte, index) => bytes[index] === byte);
}

/** The Unicode encoding that a file of `size` bytes declares, or clearly has. */
export function detectUnicode(bytes: Uint8Array, size: number): Codec | undefined {
  const fits = (codec: Codec): boolean =>
    startsWithBom(bytes, codec) && size % codec.width === 0 &&
    (codec.width < 4 || unitsOf(bytes.slice(), codec).every(isScalar));
  const declared = [UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE].find(fits);
  if (declared || size % 2 !== 0) return declared;
  const sample = bytes.subarray(0, SAMPLE);
  if (!sample.includes(0)) return undefined;
  const [little, big] = [UTF_16LE, UTF_16BE].map((codec) => likeness(sample, codec));
  return little === 0 && big === 0 ? undefined : little >= big ? UTF_16LE : UTF_16BE;
}

function isControl(code: number): boolean {
  return code < 0x20 && !(code >= 9 && code <= 13) && code !== 0x1b;
}

/** How many ASCII characters the sample has as UTF-16 text, or 0 if it cannot be that. */
function likeness(sample: Uint8Array, codec: Codec): number {
  const units = Array.from(unitsOf(sample.slice(), codec));
  const whole = units.slice(0, codec.complete(Uint16Array.from(units)));
  if (units.some(isControl) || !String.fromCharCode(...whole).isWellFormed()) return 0;
  const ascii = units.filter((unit) => unit < 0x80).length;
  const accented = units.filter((unit) => unit >= 0xc0 && unit < 0xfe).length;
  if (ascii + accented > units.length * 0.6) return ascii;
  // Other scripts have few zero bytes, but make no sense byte by byte, and still have line ends.
  const breaks = units.filter((unit) => unit === 10 || unit === 13).length;
  const garbled = sample.filter((byte) => byte !== 0 && isControl(byte)).length +
    census(sample).stray;
  const isGarbled = garbled > 1 && garbled * 3 >= units.length - ascii;
  const byteBreaks = sample.filter((byte) => byte === 10).length;
  return isGarbled && ascii > 0 && breaks * 4 >= byteBreaks ? ascii : 0;
}

interface Census {
  /** Characters of several bytes that are valid UTF-8. */
  readonly valid: number;
  readonly stray: number;
  /** Strays that Western text hardly has: ÿ, þ and what Windows-1252 leaves undefined. */
  readonly odd: number;
}

const ODD_BYTES: ReadonlySet<number> = new Set([0x81, 0x8d, 0x8f, 0x90, 0x9d, 0xfe, 0xff]);

export function census(bytes: Uint8Array): Census {
  let [valid, stray, odd] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const size = sequenceLength(bytes, at, bytes.length);
    if (size > 1) valid++;
    else stray++;
    if (size === 1 && ODD_BYTES.has(bytes[at])) odd++;
    at += size - 1;
  }
  return { valid, stray, odd };
}
