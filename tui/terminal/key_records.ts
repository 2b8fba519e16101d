/** Turns the INPUT_RECORDs of a Windows console into what a terminal would send. */

export const RECORD_SIZE = 20;

const KEY_EVENT = 1;
const ALT_KEY = 0x12;
const [ALT_HELD, CTRL_HELD] = [0x3, 0xc];
/** A console sends NUL as Ctrl with Space or with 2, and no character. */
const NUL_KEYS: readonly number[] = [0x20, 0x32];

/** For a console that does not send escape sequences itself, by virtual key code. */
const SPECIAL_KEYS: Readonly<Record<number, string>> = {
  0x1b: "\x1b",
  0x21: "\x1b[5~",
  0x22: "\x1b[6~",
  0x23: "\x1b[F",
  0x24: "\x1b[H",
  0x25: "\x1b[D",
  0x26: "\x1b[A",
  0x27: "\x1b[C",
  0x28: "\x1b[B",
  0x2e: "\x1b[3~",
};

function textOfKey(key: number, unit: number, held: number): string {
  const [isAlt, isCtrl] = [(held & ALT_HELD) !== 0, (held & CTRL_HELD) !== 0];
  if (isCtrl && !isAlt && NUL_KEYS.includes(key)) return "\0";
  // With Alt, the number pad is spelling a character's code.
  if (unit === 0) return isAlt ? "" : SPECIAL_KEYS[key] ?? "";
  // Ctrl with Alt is AltGr, which only picks the character.
  return (isAlt && !isCtrl ? "\x1b" : "") + String.fromCharCode(unit);
}

export function textOfRecords(records: DataView): string {
  let text = "";
  for (let at = 0; at < records.byteLength; at += RECORD_SIZE) {
    const field = (offset: number): number => records.getUint16(at + offset, true);
    if (field(0) !== KEY_EVENT) continue;
    const [isDown, times, key, unit, held] = [4, 8, 10, 14, 16].map(field);
    if (isDown) text += textOfKey(key, unit, held).repeat(times || 1);
    // A character that was spelt on the number pad comes as Alt is let go.
    else if (key === ALT_KEY && unit !== 0) text += String.fromCharCode(unit);
  }
  return text;
}
