import type { IGrammar, StateStack } from "vscode-textmate";
import type { Range } from "../../core/features/syntax/requests.ts";
import type { Literal } from "../../core/workbench/languages/keywords.ts";
import { type Parsing, Slices } from "../parse.ts";
import { literalKind, roleOfScopes } from "./scope_roles.ts";

/** Of a longer line only the start is coloured. */
export const LONGEST_LINE = 2000;
/** Milliseconds for one try at a line. The first may go on compiling patterns, so there are more. */
const LINE_TIME = 50;
const TRIES = 4;
/** How many lines are remembered. */
const REMEMBERED = 4000;

/** What is open between two lines; `null` before the first. */
export type LineState = StateStack | null;

export interface Run extends Range {
  readonly role: string;
  readonly literal?: Literal["kind"];
}

export interface ScannedLine {
  readonly before: LineState;
  readonly after: LineState;
  readonly runs: readonly Run[];
}

/** Splits lines into runs by one grammar. A line that comes again in the same state costs nothing. */
export class Scanner {
  readonly #seen = new Map<string, ScannedLine>();

  constructor(private readonly grammar: IGrammar) {}

  line(text: string, before: LineState): ScannedLine {
    const seen = this.#seen.get(text);
    if (seen && (seen.before === before || (before && seen.before?.equals(before)))) return seen;
    if (this.#seen.size >= REMEMBERED) this.#seen.clear();
    const scanned = this.#scan(text, before);
    this.#seen.set(text, scanned);
    return scanned;
  }

  #scan(text: string, before: LineState): ScannedLine {
    const head = text.slice(0, LONGEST_LINE);
    let result = this.grammar.tokenizeLine(head, before, LINE_TIME);
    for (let tries = 1; result.stoppedEarly && tries < TRIES; tries++) {
      result = this.grammar.tokenizeLine(head, before, LINE_TIME);
    }
    const runs = result.tokens.map(({ startIndex: from, endIndex, scopes }) => ({
      from,
      to: Math.min(endIndex, head.length),
      role: roleOfScopes(scopes),
      literal: literalKind(scopes),
    }));
    // What a line that was cut short leaves open would never be closed.
    const isWhole = !result.stoppedEarly && text.length < LONGEST_LINE;
    return { before, after: isWhole ? result.ruleStack : before, runs };
  }

  /** The strings and comments of a text, in order. */
  async literals(text: string, limits: Parsing): Promise<Literal[]> {
    const slices = new Slices(limits);
    const found: Literal[] = [];
    let state: LineState = null;
    let [start, open] = [0, false];
    for (const line of text.split("\n").slice(0, -1)) {
      const { runs, after }: ScannedLine = this.line(line, state);
      for (const { from, to, literal: kind } of runs) {
        const last = found.at(-1);
        if (last && (open || (last.kind === kind && last.to === start + from))) {
          found[found.length - 1] = { ...last, to: start + (kind ? to : from) };
        } else if (kind) found.push({ kind, from: start + from, to: start + to });
        open = false;
      }
      // An empty line takes the scopes of what is open.
      open = found.at(-1)?.to === start + line.length &&
        this.line("", after).runs[0]?.literal !== undefined;
      [state, start] = [after, start + line.length + 1];
      if (slices.isOver) await slices.next();
    }
    return found;
  }
}
