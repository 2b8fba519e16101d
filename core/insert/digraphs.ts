/** The marks that RFC 1345 writes after a letter, as combining characters. */
const ACCENTS: Readonly<Record<string, string>> = {
  "!": "\u0300",
  "'": "\u0301",
  ">": "\u0302",
  "?": "\u0303",
  ":": "\u0308",
  ",": "\u0327",
};

/** The character for two typed ones, in either order, or else the second (`:help digraphs`). */
export function digraph(first: string, second: string): string {
  return accented(first, second) ?? accented(second, first) ?? second;
}

function accented(letter: string, accent: string): string | undefined {
  const composed = (letter + (ACCENTS[accent] ?? accent)).normalize("NFC");
  return composed.length === 1 ? composed : undefined;
}
