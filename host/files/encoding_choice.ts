/** Chooses among the encodings of one byte to a unit, once a file has shown a byte beyond ASCII. */
import { type Codec, codecNamed, UTF_8, WINDOWS_1252 } from "./codec.ts";
import { census } from "./detect.ts";

/** Fewer bytes than this are no ground for a guess. */
const FEWEST_GUESSED = 3;

/** The names in 'fileencodings'. A byte-order mark and UTF-16 are looked for whatever it says. */
export function listedEncodings(fileencodings: string = ""): string[] {
  return fileencodings.toLowerCase().split(",")
    .filter((name) => name !== "" && !/^(?:ucs|utf-?(?:16|32))/.test(name))
    .map((name) => name === "default" || name === "utf8" ? UTF_8.name : name);
}

/** Whether text that is valid UTF-8 is read as that, with nothing to load or wait for. */
export function prefersUtf8(listed: readonly string[]): boolean {
  return listed.length === 0 || listed[0] === UTF_8.name;
}

/** The first of `listed` that gives back all the bytes, or else a guess that does. */
export function chooseEncoding(
  bytes: Uint8Array,
  listed: readonly string[],
): Codec | Promise<Codec> {
  const { valid, stray, odd } = census(bytes);
  if (stray === 0 && prefersUtf8(listed)) return UTF_8;
  const isText = !bytes.includes(0);
  // UTF-8 may have stray bytes, or be no text at all.
  const usual = isText && valid * 4 < stray && odd * 2 < stray ? WINDOWS_1252 : UTF_8;
  const isGuessed = isText && stray >= FEWEST_GUESSED && valid < stray;
  if (!isGuessed && listed.every((name) => name === UTF_8.name)) return usual;
  return firstFitting(bytes, listed).then(async (fitting) =>
    fitting ?? (isGuessed ? (await import("./guess.ts")).guessEncoding(bytes) : undefined) ?? usual
  );
}

/** As in Vim, a name that is not known is passed over. */
async function firstFitting(
  bytes: Uint8Array,
  names: readonly string[],
): Promise<Codec | undefined> {
  for (const name of names) {
    const codec = await codecNamed(name).catch((): undefined => undefined);
    if (codec?.fits(bytes)) return codec;
  }
  return undefined;
}
