/** Guesses the encoding of text that is not Unicode. Its libraries load only for such a file. */
import { analyse } from "chardet";
import { type Codec, WINDOWS_1252 } from "./codec.ts";
import { legacyCodec } from "./legacy_codec.ts";

/** Each family of encodings, the likelier first, and then chardet's other names for it. */
const FAMILIES: readonly (readonly [members: readonly string[], ...names: string[]])[] = [
  [["windows-1252"], "iso-8859-1"],
  [["windows-1251"]],
  [["koi8-r", "koi8-u"]],
  [["windows-1250", "iso-8859-2"]],
  [["shift_jis"]],
  [["euc-kr"]],
  [["euc-jp"]],
  [["gbk", "gb18030"]],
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
];

const SAMPLE = 8192;
/** How much of a long line is taken on each side of a byte that is not ASCII. */
const CONTEXT = 40;

/** What text shows when it is read in the wrong encoding, and hardly ever in the right one. */
const GARBLE = new RegExp(
  [
    // Controls, private characters, drawings and half-width kana
    /[\x80-\x9f\p{Co}\u2500-\u25ff\uff61-\uff9f¤¦¨¯¸ˇ˘˙˛˝]/u,
    // A sign inside or at the start of a word, or a mark on no letter
    /(?<=\p{Alpha})[\p{S}\p{No}¶§¿¡†‡‰](?<![\0-\x7f])(?=\p{Alpha})|[\p{No}¶÷×±¬](?=\p{Ll})/u,
    /(?<=\p{Ll})[¹³¼¾±¶¿]|(?<![\p{L}\p{M}])\p{M}/u,
    // A capital after a small letter
    /(?<=\p{Ll})(?![A-Z])\p{Lu}/u,
    // Two alphabets in a word
    /(?<=[a-z])[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}]/u,
    /[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}\p{sc=Han}\p{sc=Hang}](?=[a-z])/u,
    /(?<=\p{sc=Hang})\p{sc=Han}/u,
    // Accented letters with no plain one among them
    /(?<=[À-ž]{2})[À-ž]/u,
    // A final letter that is not final
    /[ςךםןףץ](?=\p{L})/u,
  ].map(({ source }) => source).join("|"),
  "gu",
);

/** Against chardet's confidence, which goes up to 100: the cost of text that is all garble. */
const GARBLE_COST = 200;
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

/** The share of the characters beyond ASCII that are out of place. */
function garbleIn(text: string): number {
  return (text.match(GARBLE)?.length ?? 0) / (text.match(/[^\0-\x7f]/gu)?.length ?? 1);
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
      const garble = codec.fits(sample) ? garbleIn(codec.decode(sample).toString()) : 1;
      const score = confidence - GARBLE_COST * garble + (isWestern ? WESTERN_LEAD : 0);
      return garble > MOST_GARBLE ? [] : [{ codec, score }];
    });
  });
  return candidates.sort((a, b) => b.score - a.score).find(({ codec }) => codec.fits(bytes))?.codec;
}
