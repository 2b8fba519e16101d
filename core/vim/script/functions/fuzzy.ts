/** `matchfuzzy()`, with the matching and the scores of Jute's own completion menu. */
import { fuzzyMatch } from "../../../base/fuzzy/identifiers.ts";
import { type Data, toDict, toInteger, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { calling } from "../run/calls.ts";
import type { Result } from "../run/step.ts";
import { listFor } from "./arguments.ts";

interface Found {
  readonly item: Value;
  /** Counted in characters. */
  readonly positions: readonly number[];
  readonly score: number;
}

const BEST = 1000;

function matchAll(item: Value, text: Value, words: readonly string[]): Found[] {
  if (typeof text !== "string") return [];
  const matches = words.map((word) => fuzzyMatch(word, text));
  if (words.length === 0 || !matches.every((match) => match !== undefined)) return [];
  const positions = matches.flatMap(({ positions }) =>
    positions.map((at) => [...text.slice(0, at)].length)
  );
  return [{
    item,
    positions,
    score: Math.round(matches.reduce((sum, { penalty }) => sum + BEST - penalty, 0)),
  }];
}

function ranking(
  [source, query, given = new Dict()]: Arguments,
  report: (found: Found[]) => Data,
): Result {
  const items = [...listFor("matchfuzzy", source, 686).items],
    options = toDict(given),
    texts = new List();
  const key = options.get("key"),
    callee = options.get("text_cb"),
    limit = toInteger(options.get("limit") ?? 0);
  const words =
    (options.get("matchseq") === undefined ? toText(query).split(/\s+/) : [toText(query)]).filter(
      Boolean,
    );
  const from = (index: number): Result => {
    for (; index < items.length; index++) {
      const item = items[index], next = index + 1;
      if (item instanceof Dict && key === undefined && callee !== undefined) {
        return calling(callee, [item], (text) => (texts.push(text), from(next)));
      }
      texts.push(item instanceof Dict ? item.get(toText(key ?? "")) ?? 0 : item);
    }
    const found = items.flatMap((item, index) => matchAll(item, texts.items[index], words));
    return report(found.slice(0, limit || undefined).sort((a, b) => b.score - a.score));
  };
  return from(0);
}

export const fuzzyFunctions: FunctionTable = {
  "matchfuzzy(list, text, options?)": {
    help: "The items that hold the characters of a text in order, the best first",
    compute: (args) => ranking(args, (found) => found.map(({ item }) => item)),
  },
  "matchfuzzypos(list, text, options?)": {
    help: "As matchfuzzy(), with the positions of those characters, and the scores",
    compute: (args) =>
      ranking(
        args,
        (found) =>
          (["item", "positions", "score"] as const).map((part) => found.map((each) => each[part])),
      ),
  },
};
