/**
 * Looks at bytes sixteen at a time, which is what loading and searching a large file mostly do.
 * JavaScript has no vector instructions, so these two loops are WebAssembly, written by opcodes.
 */

/** The most that one call takes: a page of WebAssembly memory, less room for padding. */
export const MAX_SCAN = 65536 - 16;

const SPACE = 0x20;
const [I32, V128, NO_RESULT] = [0x7f, 0x7b, 0x40];
const [LOOP, END, BR_IF, GET, SET, TEE, CONST] = [0x03, 0x0b, 0x0d, 0x20, 0x21, 0x22, 0x41];
const [IF, RETURN, CTZ] = [0x04, 0x0f, 0x68];
const [NE, LT_U, POPCNT, ADD, OR, SHL] = [0x47, 0x49, 0x69, 0x6a, 0x72, 0x74];
const VECTOR = 0xfd;
const [LOAD, LANES, EACH_EQ, EACH_LT_S, AND_NOT, EACH_OR, ANY, HIGH_BITS, EACH_ADD] = [
  0x00,
  0x0c,
  0x23,
  0x25,
  0x4f,
  0x50,
  0x53,
  0x64,
  0x6e,
].map((opcode) => [VECTOR, opcode]);

/** `scan(end)` gives the line breaks times four, plus 1 for non-ASCII and 2 for anything not plain. */
function scanFunction(): number[] {
  const [end, at, breaks, bytes, isBreak, seen, odd] = [0, 1, 2, 3, 4, 5, 6];
  return [
    [2, 2, I32, 4, V128],
    [LOOP, NO_RESULT],
    [GET, at, LOAD, 0, 0, TEE, bytes, GET, seen, EACH_OR, SET, seen],
    [GET, bytes, all(0x0a), EACH_EQ, TEE, isBreak],
    [HIGH_BITS, POPCNT, GET, breaks, ADD, SET, breaks],
    // Adding one makes DEL negative, like the bytes above it, so one comparison finds them all.
    [GET, bytes, all(1), EACH_ADD, all(SPACE + 1), EACH_LT_S],
    [GET, isBreak, AND_NOT, GET, odd, EACH_OR, SET, odd],
    [GET, at, CONST, 16, ADD, TEE, at, GET, end, LT_U, BR_IF, 0],
    [END],
    [GET, breaks, CONST, 2, SHL],
    [GET, seen, HIGH_BITS, CONST, 0, NE, OR],
    [GET, odd, ANY, CONST, 1, SHL, OR],
    [END],
  ].flat(2);
}

/** See `seek`. */
function seekFunction(): number[] {
  const [at, end, first, toSecond, second, toThird, third, hits] = [0, 1, 2, 3, 4, 5, 6, 7];
  const [SPLAT, EACH_AND] = [[VECTOR, 0x0f], [VECTOR, 0x4e]];
  const holds = (byte: number): number[] =>
    [LOAD, 0, 0, all(SPACE), EACH_OR, GET, byte, SPLAT, EACH_EQ].flat();
  return [
    [1, 1, I32],
    [LOOP, NO_RESULT],
    [GET, at, holds(first)],
    [GET, at, GET, toSecond, ADD, holds(second), EACH_AND],
    [GET, at, GET, toThird, ADD, holds(third), EACH_AND],
    [HIGH_BITS, TEE, hits, IF, NO_RESULT, GET, hits, CTZ, GET, at, ADD, RETURN, END],
    [GET, at, CONST, 16, ADD, TEE, at, GET, end, LT_U, BR_IF, 0],
    [END],
    [GET, at, END],
  ].flat(2);
}

function all(byte: number): number[] {
  return [...LANES, ...new Array<number>(16).fill(byte)];
}

/** Content behind its length, which is written in two bytes of LEB128. */
function sized(content: readonly number[]): number[] {
  return [content.length & 0x7f | 0x80, content.length >> 7, ...content];
}

interface Scanner {
  readonly memory: Uint8Array;
  readonly scan: (end: number) => number;
  readonly seek: typeof seek;
}

function createScanner(): Scanner {
  const name = (letter: string): number[] => [1, letter.charCodeAt(0)];
  const takes = (count: number): number[] => [0x60, count, ...new Array(count).fill(I32), 1, I32];
  const sections: readonly [id: number, content: number[]][] = [
    [1, [2, ...takes(1), ...takes(7)]], // two types
    [3, [2, 0, 1]], // a function of each
    [5, [1, 0, 1]], // one page of memory
    [7, [3, ...name("f"), 0, 0, ...name("s"), 0, 1, ...name("m"), 2, 0]], // all exported
    [10, [2, ...sized(scanFunction()), ...sized(seekFunction())]],
  ];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const code = Uint8Array.from([
    ...header,
    ...sections.flatMap(([id, content]) => [id, ...sized(content)]),
  ]);
  const { f, s, m } = new WebAssembly.Instance(new WebAssembly.Module(code)).exports;
  return {
    memory: new Uint8Array((m as WebAssembly.Memory).buffer),
    scan: f as Scanner["scan"],
    seek: s as Scanner["seek"],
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
