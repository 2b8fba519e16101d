import type { Decoration, Jute, Version } from "jute";

const COLOR = /#(?:[\da-f]{6}|[\da-f]{3})\b/gi;
const MOST_LINES = 20_000;

/** Black or white, whichever can be read on the colour. */
function inkFor(color: string): string {
  const digits = color.length === 4 ? color.replace(/\w/g, "$&$&") : color;
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue > 140 ? "#000000" : "#ffffff";
}

function swatchesIn(text: string, line: number): Decoration[] {
  return [...text.matchAll(COLOR)].map(({ 0: color, index }) => ({
    kind: "highlight",
    from: { line, column: index },
    to: { line, column: index + color.length },
    style: `${inkFor(color)} on ${color}`,
  }));
}

export default function (jute: Jute): void {
  async function paint({ buffer }: Version): Promise<void> {
    const text = await jute.read(buffer, 0, MOST_LINES);
    await jute.decorate(text, text.lines.flatMap(swatchesIn));
  }
  for (const event of ["BufReadPost", "TextChanged", "TextChangedI"]) jute.on(event, paint);
}
