import { askJute, askVim, rawKeys } from "./editors.ts";

export interface Trial {
  readonly lines: readonly string[];
  /** Whole commands in key notation. */
  readonly commands: readonly string[];
}

/** The format of the recorded cases, with Jute's answer beside Vim's. */
export interface Verdict {
  readonly text: string;
  readonly keys: string;
  readonly want: string;
  readonly got: string;
}

export async function judge({ lines, commands }: Trial): Promise<Verdict | undefined> {
  const [text, keys] = [lines.join("\n") + "\n", rawKeys(commands.join(""))];
  const want = await askVim(text, keys);
  return want === undefined ? undefined : { text, keys, want, got: await askJute(text, keys) };
}

/** The list with a stretch left out: halves first, single items last. */
function* shorter<T>(items: readonly T[]): Generator<T[]> {
  for (let size = items.length >> 1; size > 0; size >>= 1) {
    for (let end = items.length; end >= size; end -= size) yield items.toSpliced(end - size, size);
  }
}

/** Drops commands and lines for as long as the editors still disagree. */
export async function shrink(trial: Trial, verdict: Verdict): Promise<Verdict> {
  const candidates = [
    ...[...shorter(trial.commands)].map((commands) => ({ ...trial, commands })),
    ...[...shorter(trial.lines)].slice(0, 14).map((lines) => ({ ...trial, lines })),
  ];
  for (const candidate of candidates) {
    const smaller = await judge(candidate);
    if (smaller && smaller.got !== smaller.want) return shrink(candidate, smaller);
  }
  return verdict;
}
