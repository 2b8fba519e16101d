/** Patterns in expressions: always 'magic', and never 'smartcase'. */
import { compilePattern, type Match, type Pattern } from "../../../base/pattern/pattern.ts";
import type { Subject } from "../../../base/pattern/emit.ts";
import type { State } from "../../../engine/state.ts";
import { patternOptions } from "../../search/memory.ts";
import { watched } from "../../search/work.ts";
import { type Bindings, type Frame, innermost } from "./frame.ts";

/** `compilePattern` remembers too, but making its key takes longer than most matches do. */
const recent = new Map<
  string,
  { readonly pattern: Pattern; readonly ignoreCase: boolean; readonly iskeyword: string }
>();
const KEPT_PATTERNS = 500;

export function patternFor(
  state: State,
  source: string,
  ignoreCase: boolean = state.options.ignorecase,
): Pattern {
  const { iskeyword } = state.buffer.options, known = recent.get(source);
  if (known?.ignoreCase === ignoreCase && known.iskeyword === iskeyword) return known.pattern;
  const pattern = compilePattern(source, { ...patternOptions(state), ignoreCase });
  if (recent.size === KEPT_PATTERNS) recent.clear();
  if (!source.includes("~")) recent.set(source, { pattern, ignoreCase, iskeyword });
  return pattern;
}

/** A pattern that backtracks without end is stopped. */
export function findMatch(
  state: State,
  pattern: Pattern,
  text: string,
  from: number = 0,
): Match | undefined {
  return watched(state, pattern.isHarmless(text.length), () => pattern.matchString(text, from));
}

/** The match that is being replaced, in a buffer or in a string. */
type Running = { readonly groups: Match["groups"]; readonly subject: Subject };

/** No variable can have this name. */
const RUNNING = "submatch()";

/** Lets `submatch()` see a match. */
export function matchBindings({ groups }: Match, subject: Subject): Bindings {
  return { [RUNNING]: { groups, subject } };
}

export function runningMatch(frame: Frame | undefined): Running | undefined {
  return innermost(frame, ({ bindings }) => bindings?.[RUNNING] as Running | undefined);
}
