/**
 * Measures bytes sixteen at a time, which is what loading a large file mostly does. JavaScript has
 * no vector instructions, so this one loop is WebAssembly, written out below by its opcodes.
 */

/** The most that one call takes: a page of WebAssembly memory, less room for padding. */
export const MAX_SCAN = 65536 - 16;

const SPACE = 0x20;
const [I32, V128, NO_RESULT] = [0x7f, 0x7b, 0x40];
const [LOOP, END, BR_IF, GET, SET, TEE, CONST] = [0x03, 0x0b, 0x0d, 0x20, 0x21, 0x22, 0x41];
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
  const all = (byte: number): number[] => [...LANES, ...new Array<number>(16).fill(byte)];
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

/** Content behind its length, which is written in two bytes of LEB128. */
function sized(content: readonly number[]): number[] {
  return [content.length & 0x7f | 0x80, content.length >> 7, ...content];
}

interface Scanner {
  readonly memory: Uint8Array;
  readonly scan: (end: number) => number;
}

function createScanner(): Scanner {
  const name = (letter: string): number[] => [1, letter.charCodeAt(0)];
  const sections: readonly [id: number, content: number[]][] = [
    [1, [1, 0x60, 1, I32, 1, I32]], // one type: i32 to i32
    [3, [1, 0]], // one function of that type
    [5, [1, 0, 1]], // one page of memory
    [7, [2, ...name("f"), 0, 0, ...name("m"), 2, 0]], // both exported
    [10, [1, ...sized(scanFunction())]],
  ];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const code = Uint8Array.from([
    ...header,
    ...sections.flatMap(([id, content]) => [id, ...sized(content)]),
  ]);
  const { f, m } = new WebAssembly.Instance(new WebAssembly.Module(code)).exports;
  return { memory: new Uint8Array((m as WebAssembly.Memory).buffer), scan: f as Scanner["scan"] };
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
