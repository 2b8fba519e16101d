/** How many characters must be added, dropped or changed to turn one word into the other. */
function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, above[j] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
    }
    above = row;
  }
  return above[b.length];
}

/** ` Did you mean "…"?` with the name most like `typed`, or nothing if none is near. */
export function suggestion(typed: string, names: readonly string[]): string {
  const word = typed.toLowerCase().slice(0, 80);
  const [best] = names.map((name) => ({ name, distance: distance(word, name) }))
    .sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.max(2, word.length / 3)
    ? ` Did you mean "${best.name}"?`
    : "";
}
