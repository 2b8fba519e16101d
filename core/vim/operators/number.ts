import { listHas } from "../../engine/options/access.ts";

/** A number found in a line, and the way to write another in its place. */
interface FoundNumber {
  readonly from: number;
  readonly to: number;
  readonly add: (amount: bigint) => string;
}

const MAX = 2n ** 64n - 1n;

function numberPattern(formats: string): RegExp {
  const forms = [
    listHas(formats, "hex") && "0[xX][0-9a-fA-F]+",
    listHas(formats, "bin") && "0[bB][01]+",
    "\\d+",
    listHas(formats, "alpha") && "[a-zA-Z]",
  ];
  return new RegExp(forms.filter(Boolean).join("|"), "g");
}

/** The first number that ends after `column` (`:help CTRL-A`). */
export function findNumber(line: string, column: number, formats: string): FoundNumber | undefined {
  for (const { 0: digits, index } of line.matchAll(numberPattern(formats))) {
    const to = index + digits.length;
    if (to <= column) continue;
    if (digits > "9~") return { from: index, to, add: (amount) => addToLetter(digits, amount) };
    const radix = radixOf(digits, formats);
    if (radix !== 10) {
      return {
        from: index,
        to,
        add: (amount) => addInRadix(digits, radix, amount),
      };
    }
    const unsigned = listHas(formats, "unsigned");
    const negative = line[index - 1] === "-" && !unsigned;
    const padded = digits[0] === "0" && !listHas(formats, "octal");
    const add = (amount: bigint): string => {
      const sum = addDecimal(digits, negative, amount);
      const value = !unsigned || sum >= 0n ? sum : amount > 0n ? MAX : 0n;
      const size = (value < 0n ? -value : value).toString();
      return (value < 0n ? "-" : "") + size.padStart(padded ? digits.length : 0, "0");
    };
    return { from: index - Number(negative), to, add };
  }
  return undefined;
}

function radixOf(digits: string, formats: string): number {
  if (/^0x/i.test(digits)) return 16;
  if (/^0b/i.test(digits)) return 2;
  return listHas(formats, "octal") && /^0[0-7]+$/.test(digits) ? 8 : 10;
}

/** A number too large for 64 bits counts as the largest that fits; one that outgrows them wraps. */
function addDecimal(digits: string, negative: boolean, amount: bigint): bigint {
  const size = BigInt(digits) > MAX ? MAX : BigInt(digits);
  const sum = (negative ? -size : size) + amount;
  return sum > MAX ? sum - 2n * MAX - 1n : sum < -MAX ? sum + 2n * MAX + 1n : sum;
}

/** Keeps the prefix, the width and the case of the last letter. */
function addInRadix(written: string, radix: number, amount: bigint): string {
  const prefix = written.slice(0, radix === 8 ? 1 : 2);
  const size = BigInt(radix === 8 ? "0o" + written : written);
  const digits = BigInt.asUintN(64, (size > MAX ? MAX : size) + amount).toString(radix);
  const cased = /[A-Z]\d*$/.test(written) ? digits.toUpperCase() : digits;
  return prefix + cased.padStart(written.length - prefix.length, "0");
}

function addToLetter(letter: string, amount: bigint): string {
  const first = letter < "a" ? 65 : 97;
  const code = letter.charCodeAt(0) + Number(amount);
  return String.fromCharCode(Math.max(first, Math.min(code, first + 25)));
}
