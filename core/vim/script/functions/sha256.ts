/** SHA-256 (FIPS 180-4). The platform's own gives a promise, which an expression cannot always wait for. */
import { lazy } from "../../../base/lazy.ts";

/** The first 32 bits after the point of the square and cube roots of the first primes. */
const constants = lazy(() => {
  const primes: number[] = [];
  for (let number = 2; primes.length < 64; number++) {
    if (primes.every((prime) => number % prime !== 0)) primes.push(number);
  }
  const fraction = (root: number): number => (root % 1) * 2 ** 32 | 0;
  return {
    initial: primes.slice(0, 8).map(Math.sqrt).map(fraction),
    rounds: primes.map(Math.cbrt).map(fraction),
  };
});

function rotated(word: number, by: number): number {
  return word >>> by | word << 32 - by;
}

export function sha256(bytes: Uint8Array): string {
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64),
    view = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  view.setBigUint64(padded.length - 8, BigInt(bytes.length) * 8n);
  const { initial, rounds } = constants(),
    hash = Int32Array.from(initial),
    words = new Int32Array(64);
  for (let block = 0; block < padded.length; block += 64) {
    let [a, b, c, d, e, f, g, h] = hash;
    for (let round = 0; round < 64; round++) {
      if (round < 16) words[round] = view.getInt32(block + 4 * round);
      else {
        const x = words[round - 15], y = words[round - 2];
        words[round] = words[round - 16] + (rotated(x, 7) ^ rotated(x, 18) ^ x >>> 3) +
          words[round - 7] + (rotated(y, 17) ^ rotated(y, 19) ^ y >>> 10);
      }
      const sum = h + (rotated(e, 6) ^ rotated(e, 11) ^ rotated(e, 25)) + (e & f ^ ~e & g) +
        rounds[round] + words[round];
      const mixed = (rotated(a, 2) ^ rotated(a, 13) ^ rotated(a, 22)) + (a & b ^ a & c ^ b & c);
      [h, g, f, e, d, c, b, a] = [g, f, e, d + sum | 0, c, b, a, sum + mixed | 0];
    }
    [a, b, c, d, e, f, g, h].forEach((word, index) => hash[index] += word);
  }
  return Array.from(hash, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
