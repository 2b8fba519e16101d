/** Reads the settings in a text's modelines (`:help modeline`). */
import type { Rope } from "../../base/rope/rope.ts";
import { lastLine } from "../../base/text/lines.ts";
import type { State } from "../../engine/state.ts";

/** No modeline reaches further into its line. */
const LONGEST = 1000;
/** The version of Vim that a modeline such as `vim>702:` is compared with. */
const VERSION = 900;
const START = /(?:(?:^|\s)(?:vi|vim|Vim(?=\S*:\s*set? ))|\sex)(?:([<=>]?)(\d+))?:\s*/;

function settingsIn(line: string): string[] {
  const start = START.exec(line);
  if (!start) return [];
  const [whole, sign, version = "0"] = start;
  const order = Math.sign(VERSION - Number(version));
  if (sign ? order !== "<=>".indexOf(sign) - 1 : order < 0) return [];
  const rest = line.slice(start.index + whole.length);
  // After `set`, the list ends at a colon; without it, colons separate as blanks do.
  const list = /^set? /.test(rest) ? /^set? ((?:\\.|[^\\:])*):/.exec(rest)?.[1] : rest;
  return list?.match(/(?:\\.|[^\s\\:])+/g) ?? [];
}

function linesRead(text: Rope, count: number, isWhole: boolean): number[] {
  const last = lastLine(text);
  const first = Array.from({ length: Math.min(count, last + 1) }, (_, line) => line);
  const final = isWhole ? first.map((line) => last - line).toReversed() : [];
  return [...new Set([...first, ...final])];
}

/** Those of the focused buffer in order, as `:set` takes them. None has been checked. */
export function modelineSettings({ buffer, options: { modelines } }: State): string[] {
  const { text, options, loading } = buffer;
  return linesRead(text, options.modeline ? modelines : 0, loading === undefined).flatMap(
    (line) => {
      const start = text.lineStart(line);
      return settingsIn(text.sliceString(start, Math.min(text.lineEnd(line), start + LONGEST)));
    },
  );
}

/** The language that a modeline names. */
export function modelineFiletype(state: State): string | undefined {
  return modelineSettings(state)
    .map((setting) => /^(?:ft|filetype|syn|syntax)=([\w.+-]+)$/.exec(setting)?.[1])
    .findLast((name) => name !== undefined && !/^(?:on|off)$/i.test(name));
}
