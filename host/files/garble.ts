/** Signs that text was read in the wrong encoding. They decide where a few words tell chardet little. */
import type { Codec } from "./codec.ts";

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

/** What each language adds to the Latin alphabet. One that adds a part of another's is left out. */
const ALPHABETS = [
  "àâæçéèêëîïôœùûüÿ", // French
  "äöüßé", // German
  "áéíñóúü", // Spanish
  "àáâãçéêíóôõúü", // Portuguese
  "àçèéìíïòóùúü", // Italian and Catalan
  "åäöæøé", // Danish, Norwegian and Swedish
  "áæðéíóöúýþ", // Icelandic
  "äõöüšž", // Estonian
  "áäčďéěíĺľňóôŕřšťúůýž", // Czech and Slovak
  "ąćęłńóśźż", // Polish
  "čćđšž", // Croatian
  "áéíóöőúüű", // Hungarian
  "ăâîşţ", // Romanian
  "âçğıîöşûü", // Turkish
  "ąčęėįšųūž", // Lithuanian
  "āčēģīķļņšūž", // Latvian
  "àáâăèéêíóôơùúưđ", // Vietnamese
];

/** East Asian encodings put the Han characters of everyday use together: these are their first bytes. */
const EVERYDAY_HAN: Readonly<Record<string, readonly [first: number, last: number] | undefined>> = {
  "shift_jis": [0x88, 0x98],
  "euc-jp": [0xb0, 0xcf],
  "gbk": [0xb0, 0xd7],
  "gb18030": [0xb0, 0xd7],
  "big5": [0xa4, 0xc6],
};

function matches(text: string, pattern: RegExp): readonly string[] {
  return text.match(pattern) ?? [];
}

function shareOf(count: number, text: string): number {
  return count / Math.max(1, matches(text, /[^\0-\x7f]/gu).length);
}

/** The share of the characters beyond ASCII that are out of place. */
export function garbleIn(text: string): number {
  return shareOf(matches(text, GARBLE).length, text);
}

/** The share of those that may be right, but are rare, or foreign to the likeliest language. */
export function oddityIn(text: string, codec: Codec): number {
  const latin = matches(text.toLowerCase(), /(?![a-zªº])\p{sc=Latn}/gu);
  const foreign = ALPHABETS.map((alphabet) =>
    latin.filter((one) => !alphabet.includes(one)).length
  );
  const [first, last] = EVERYDAY_HAN[codec.name] ?? [0, 0];
  const rare = matches(text, /\p{sc=Han}/gu).filter((character) => {
    const [lead] = codec.encode(character) ?? [];
    return !(first <= lead && lead <= last);
  });
  const isJapanese = ["shift_jis", "euc-jp"].includes(codec.name);
  const kana = isJapanese ? [] : matches(text, /[\p{sc=Hira}\p{sc=Kana}]/gu);
  return shareOf(Math.min(...foreign) + rare.length + kana.length, text);
}
