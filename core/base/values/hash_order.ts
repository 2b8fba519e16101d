/**
 * Vim lists a dictionary's keys in the order of its hash table. It promises no order, but what scripts
 * print and build depends on this one, so the table is worked out again here.
 */
import { encodeUtf8 } from "../rope/utf8.ts";

const SMALLEST_TABLE = 16;
/** Beyond this many keys, nobody reads the order and it is not worth its cost. */
const MOST_KEYS = 5000;

function codesOf(key: string): ArrayLike<number> {
  return /[^\0-\x7f]/.test(key) ? encodeUtf8(key) : Array.from(key, (each) => each.charCodeAt(0));
}

interface Hashed {
  readonly key: string;
  /** The halves of a 64-bit hash. */
  readonly high: number;
  readonly low: number;
}

function hashed(key: string): Hashed {
  const codes = codesOf(key);
  let high = 0, low = 0;
  for (let index = 0; index < codes.length; index++) {
    const sum = low * 101 + codes[index];
    high = (high * 101 + Math.floor(sum / 2 ** 32)) >>> 0;
    low = sum >>> 0;
  }
  return { key, high, low };
}

function place(table: (Hashed | undefined)[], item: Hashed): void {
  const mask = table.length - 1;
  let { high, low } = item, slot = low & mask;
  while (table[slot]) {
    slot = (slot * 5 + low + 1) & mask;
    [high, low] = [high >>> 5, ((low >>> 5) | (high << 27)) >>> 0];
  }
  table[slot] = item;
}

/** `keys` are in the order in which they were added. */
export function inHashOrder(keys: string[]): string[] {
  if (keys.length < 2 || keys.length > MOST_KEYS) return keys;
  let table = new Array<Hashed | undefined>(SMALLEST_TABLE);
  for (const [index, key] of keys.entries()) {
    place(table, hashed(key));
    const used = index + 1, size = table.length;
    if (size === SMALLEST_TABLE ? used < size - 1 : used * 3 < size * 2) continue;
    const grown = new Array<Hashed | undefined>(
      2 ** Math.ceil(Math.log2(used * (used > 1000 ? 2 : 4))),
    );
    for (const item of table) if (item) place(grown, item);
    table = grown;
  }
  return table.filter((item) => item !== undefined).map(({ key }) => key);
}
