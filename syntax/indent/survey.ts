import { Rope } from "../../core/base/rope/rope.ts";
import type { Range } from "../../core/features/syntax/requests.ts";
import type { BackEnds } from "../copy.ts";
import { findInjections, type Injection } from "../injections.ts";
import { parse } from "../parse.ts";
import { type Marks, marksOf } from "./marks.ts";

/** All that indenting needs a grammar for. */
export interface Survey {
  readonly marks: Marks;
  /** Those that touch the range, unless the language is code throughout. */
  readonly injections: readonly Injection[];
}

/** Parses `text` from nothing, so the answer depends on that text alone. */
export async function survey(
  { trees, textmate }: BackEnds,
  name: string,
  text: string,
  range: Range,
  deadline: number,
): Promise<Survey> {
  const grammar = await trees.load(name);
  if (!grammar) {
    const scanner = await textmate.load(name);
    return {
      marks: { literals: await scanner?.literals(text, { deadline }) ?? [] },
      injections: [],
    };
  }
  const { html, layout } = grammar.language.indent ?? {};
  // A script or style is recognised only with its end tag, which may be far off or not typed yet.
  const rope = Rope.from(html ? `${text}</script></style>` : text);
  const tree = await parse(grammar, rope, { deadline });
  try {
    const injections = layout === "code" ? [] : findInjections(grammar, tree, rope, range);
    return { marks: marksOf(grammar, tree, text), injections };
  } finally {
    tree.delete();
  }
}
