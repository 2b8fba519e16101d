/** The user's own words, in the form of Vim's 'spellfile': one a line, a wrong one followed by `/!`. */
import type { Ruling } from "../../core/features/spelling/requests.ts";
import { causeOf, tryTo } from "../files/errors.ts";

export function wordListPath(own: string, language: string): string {
  return `${own}/${language.split("_")[0]}.utf-8.add`;
}

/** A word's last line decides. */
export function readWordList(path: string): Map<string, Ruling> {
  const rulings = new Map<string, Ruling>();
  for (const line of (tryTo(() => Deno.readTextFileSync(path)) ?? "").split("\n")) {
    const [word, flags = ""] = line.trim().normalize().split("/");
    if (word === "" || word[0] === "#") continue;
    rulings.set(word, flags.includes("!") ? "wrong" : "good");
  }
  return rulings;
}

/**
 * As Vim does, it takes a line back by writing `#` over its first letter, and adds at the end. The file
 * is never written anew, so neither a full disk nor another editor can cost it a word.
 */
export function writeRuling(path: string, word: string, ruling: Ruling): void {
  try {
    Deno.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
    Deno.writeTextFileSync(path, "", { append: true });
    const bytes = Deno.readFileSync(path);
    using file = Deno.openSync(path, { write: true });
    for (let start = 0, end; start < bytes.length; start = end + 1) {
      end = bytes.indexOf(10, start);
      if (end < 0) end = bytes.length;
      const line = new TextDecoder().decode(bytes.subarray(start, end));
      if (line.trim().normalize().split("/")[0] !== word) continue;
      const first = new TextEncoder().encode([...line][0]);
      file.seekSync(start, Deno.SeekMode.Start);
      file.writeSync(first.fill("#".charCodeAt(0)));
    }
    if (ruling === "none") return;
    const gap = bytes.length > 0 && bytes.at(-1) !== 10 ? "\n" : "";
    Deno.writeTextFileSync(path, `${gap}${word}${ruling === "wrong" ? "/!" : ""}\n`, {
      append: true,
    });
  } catch (error) {
    throw new Error(`Cannot write ${path}: ${causeOf(error)}`);
  }
}
