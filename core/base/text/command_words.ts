/** A program and its arguments as one line. Quotes keep blanks in a word; nothing else is special. */

export function splitWords(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

export function joinWords(words: readonly string[]): string {
  return words.map((word) => /^[^\s"']+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`)
    .join(" ");
}
