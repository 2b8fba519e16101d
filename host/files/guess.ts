/** Guesses the encoding of text that is not Unicode. Its libraries load only for such a file. */
import { analyse } from "chardet";
import { type Codec, WINDOWS_1252 } from "./codec.ts";
import { garbleIn, oddityIn } from "./garble.ts";
import { legacyCodec } from "./legacy_codec.ts";

/** Each family of encodings, the likelier first, and then chardet's other names for it. */
const FAMILIES: readonly (readonly [members: readonly string[], ...names: string[]])[] = [
  [["windows-1252"], "iso-8859-1"],
  [["windows-1251"]],
  [["koi8-r", "koi8-u"]],
  [["windows-1250", "iso-8859-2"]],
  [["shift_jis"]],
  [["euc-kr"]],
  [["gbk", "gb18030"]],
  [["euc-jp"]],
  [["big5"]],
  [["windows-1253", "iso-8859-7"]],
  [["windows-1254"], "iso-8859-9"],
  [["windows-1255"], "iso-8859-8"],
  [["windows-1256"]],
  [["windows-1257"]],
  [["windows-1258"]],
  [["windows-874"]],
  [["iso-8859-5"]],
  [["iso-8859-6"]],
  [["cp866"]],
];

const SAMPLE = 8192;
/** How much of a long line is taken on each side of a byte that is not ASCII. */
const CONTEXT = 40;

/** Against chardet's confidence, which goes up to 100: the cost of text that is all garble, or all odd. */
const GARBLE_COST = 200;
const ODDITY_COST = 150;
const MOST_GARBLE = 0.25;
/** A few accents say little, and Western text is the most common. */
const WESTERN_LEAD = 15;

/** The stretches round the bytes that are not ASCII, since the code round a comment tells nothing. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let [taken, until] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] >= 0x80) {
      let from = at;
      while (from > Math.max(taken, at - CONTEXT) && bytes[from - 1] !== 10) from--;
      sample.push(...bytes.subarray(from, at));
      until = at + CONTEXT;
    } else if (at >= until) continue;
    sample.push(bytes[at]);
    taken = at + 1;
    if (bytes[at] === 10) until = 0;
    if (sample.length > SAMPLE && bytes[at] < 0x30) break;
  }
  return Uint8Array.from(sample);
}

/** The likeliest encoding that gives back every one of the bytes, if any is likely. */
export function guessEncoding(bytes: Uint8Array): Codec | undefined {
  const sample = sampleOf(bytes);
  const votes = analyse(sample);
  const candidates = FAMILIES.flatMap(([members, ...others]) => {
    const names = [...members, ...others];
    const confidence = votes.find(({ name }) => names.includes(name.toLowerCase()))?.confidence ??
      0;
    return members.flatMap((name) => {
      const isWestern = name === WINDOWS_1252.name;
      const codec = isWestern ? WINDOWS_1252 : legacyCodec(name);
      if (!codec.fits(sample)) return [];
      const text = codec.decode(sample).toString();
      const garble = garbleIn(text);
      if (garble > MOST_GARBLE) return [];
      const cost = GARBLE_COST * garble + ODDITY_COST * oddityIn(text, codec);
      return [{ codec, score: confidence - cost + (isWestern ? WESTERN_LEAD : 0) }];
    });
  });
  return candidates.sort((a, b) => b.score - a.score).find(({ codec }) => codec.fits(bytes))?.codec;
}
