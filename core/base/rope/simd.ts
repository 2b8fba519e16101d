/**
 * Looks at bytes sixteen at a time, which is what loading and searching a large file mostly do.
 * JavaScript has no vector instructions, so these two loops are WebAssembly: see `simd.wat`.
 */
import { SIMD_CODE } from "./simd_code.ts";

/** The most that one call takes: a page of WebAssembly memory, less room for padding. */
export const MAX_SCAN = 65536 - 16;

const SPACE = 0x20;

interface Scanner {
  readonly memory: Uint8Array;
  readonly scan: (end: number) => number;
  readonly seek: typeof seek;
}

function createScanner(): Scanner {
  const { exports } = new WebAssembly.Instance(
    new WebAssembly.Module(Uint8Array.fromBase64(SIMD_CODE)),
  );
  return {
    memory: new Uint8Array((exports.memory as WebAssembly.Memory).buffer),
    scan: exports.scan as Scanner["scan"],
    seek: exports.seek as Scanner["seek"],
  };
}

let scanner: Scanner | undefined;

/** Where to put the bytes to scan. */
export function scanSpace(): Uint8Array {
  return (scanner ??= createScanner()).memory;
}

/** Of the first `length` bytes there: the line breaks times four, plus the flags of a summary. */
export function scan(length: number): number {
  const { memory, scan } = scanner ??= createScanner();
  memory.fill(SPACE, length, length + 16);
  return scan(length);
}

/**
 * The first place there, from `at` on, that holds `first`, and the other two bytes at their
 * distances; else one at or after `end`. Each byte there counts as if it had the bit 0x20 set.
 */
export function seek(
  at: number,
  end: number,
  first: number,
  toSecond: number,
  second: number,
  toThird: number,
  third: number,
): number {
  return (scanner ??= createScanner()).seek(at, end, first, toSecond, second, toThird, third);
}
