import type { IndentRules } from "../../core/workbench/languages/indent_rules.ts";
import { VOID_ELEMENT } from "../../core/workbench/languages/tags.ts";
import { type Frame, isElement, type Join, openFrame } from "./frame.ts";
import { joinOf, joinsAfter } from "./joins.ts";
import type { Line } from "./lines.ts";
import type { Token } from "./tokens.ts";

/** What a line is to the block around it, and where that puts it. */
export interface LineRole {
  readonly role: "statement" | "body" | "join" | "label" | "target" | "bounds" | "other";
  readonly indent: number;
  readonly joins?: Join[];
}

const HEADS_BLOCK = /^(?:if|for|while|match|switch|select|case|function|else)$/;
const TAKES_BODY = /^(?:if|for|while|constexpr)$/;
const ENDS_PATTERN = /^;[;&]/;
/** The next one of these ends the one before. */
const SELF_ENDING = /^(?:li|p|dt|dd|tr|td|th|option)$/;

/** Whether a line has an arrow that belongs to no block opened on that line. */
function hasOwnArrow(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.some(({ text, opens, closes }) => {
    depth += Number(opens !== undefined) - Number(closes !== undefined);
    return text === "->" && depth === 0;
  });
}

/** Reads lines in order, keeping the blocks that are open, and says where the next line belongs. */
export class Nesting {
  readonly #frames: Frame[];
  /** The last token, unless nothing can continue it. */
  #previous: string | undefined;
  /** The last token was the `)` of `if (a)`, or a bare `else`. */
  #awaitsBody = false;
  /** The indent that a block opened here starts from. */
  #anchor = 0;
  /** The frame whose statement this line goes on with, as the second line of a condition does. */
  #joined: Frame | undefined;
  /** The line held nothing but closers. */
  #closedOnly = false;

  constructor(private readonly rules: IndentRules, private readonly step: number, base: number) {
    this.#frames = [openFrame({ closer: "", base, statement: base })];
  }

  get frame(): Frame {
    return this.#frames[this.#frames.length - 1];
  }

  get previous(): string | undefined {
    return this.#previous;
  }

  place(line: Line): LineRole {
    const { frame, rules, step } = this;
    const first = line.tokens.at(0);
    const closed = first && this.#closedBy(first);
    if (closed && !ENDS_PATTERN.test(first.text)) return { role: "other", indent: closed.base };
    if (first?.closes !== undefined && frame.closer === "") {
      // Its opener lies above the text that was given.
      return { role: "statement", indent: Math.max(frame.base, frame.statement - step) };
    }
    const statement: LineRole = { role: "statement", indent: frame.statement };
    if (isElement(frame) || frame.tag !== undefined) return statement;
    const word = first?.text ?? "";
    const isClosure = this.#previous === "=>" && frame.inline;
    if (word === "{" && (this.#awaitsBody || isClosure || frame.hold !== undefined)) {
      return { role: "other", indent: frame.current };
    }
    if (frame.hold !== undefined) return { role: "other", indent: frame.hold };
    if (this.#awaitsBody) return { role: "body", indent: this.#anchor + step };
    if (word === rules.bounds) return { role: "bounds", indent: frame.current };
    const danglingIf = rules.braceless && word === "else" ? frame.ifs.at(-1) : undefined;
    if (danglingIf !== undefined) return { role: "body", indent: danglingIf };
    return this.#label(line) ?? this.#join(line) ?? statement;
  }

  /** Whether a line starts with a closer that Enter has only pushed ahead of what is typed next. */
  isPushedAhead({ tokens: [first] }: Line): boolean {
    const closed = this.#closedBy(first);
    if (!closed || !/^[)\]}]$/.test(first.text)) return false;
    if (closed !== this.frame) return first.text !== "}";
    return closed.inline && (first.text !== "}" || this.#previous === ",");
  }

  /** Takes in a line that stands, or will stand, at `indent`. */
  read(line: Line, place: LineRole | undefined, indent: number): void {
    if (place) this.#begin(line, place, indent);
    line.tokens.forEach((token, index) => this.#take(token, line, index, indent));
    const isLabel = place?.role === "label" || place?.role === "target";
    if (isLabel && /^(?::|[-=]>)$/.test(this.#previous ?? "")) this.#previous = undefined;
  }

  #label({ tokens }: Line): LineRole | undefined {
    const { frame, rules: { caseLevels, cases, sections, labels }, step } = this;
    const [word, next] = [tokens.at(0)?.text ?? "", tokens.at(1)?.text];
    const inSwitch = cases === "anywhere"
      ? frame.closer === "}" && next !== "class" && next !== "object"
      : caseLevels !== undefined && /^(?:switch|select)$/.test(frame.owner);
    const isCase = word === "case" || (word === "default" && (next === ":" || next === "->"));
    if (cases === "arrows" ? frame.closer !== "" && hasOwnArrow(tokens) : inSwitch && isCase) {
      return { role: "label", indent: frame.label ?? frame.base + (caseLevels ?? 1) * step };
    }
    if (next !== ":") return undefined;
    if (sections?.includes(word)) return { role: "label", indent: frame.label ?? frame.base };
    if (!labels || tokens.length > 2 || !/^\w+$/.test(word) || frame.closer !== "}") {
      return undefined;
    }
    return {
      role: "target",
      indent: labels === "margin" ? 0 : Math.max(0, frame.statement - step),
    };
  }

  #join(line: Line): LineRole | undefined {
    const { frame, rules } = this;
    const first = line.tokens.at(0)?.text ?? "";
    // In C an initialiser's brace on its own line stands level with the declaration.
    if (this.#previous === undefined || (first === "{" && rules.directives)) return undefined;
    const kind = joinOf(rules, frame, this.#previous, line);
    if (!kind) return undefined;
    const level = rules.levelChains && kind === "chain" && this.#joined === undefined &&
      frame.joins.length === 0 && this.#closedOnly;
    const joins = joinsAfter(frame, kind, first, level ? 0 : this.step);
    return { role: "join", indent: joins[joins.length - 1].indent, joins };
  }

  #begin({ tokens }: Line, { role, joins = [] }: LineRole, indent: number): void {
    const { frame, step } = this;
    const isOwnBrace = tokens[0].text === "{" && frame.head === "switch" && this.#previous === ")";
    const head = isOwnBrace ? frame.head : tokens[0].text;
    this.#anchor = indent;
    this.#closedOnly = tokens.every(({ closes, text }) => closes !== undefined || text === "?");
    const isValue = joins.some(({ kind }) => kind === "value");
    // A block after a link of a chain is a closure, unless the chain is a condition.
    const hasOwnBlock = tokens.some(({ text }) => HEADS_BLOCK.test(text)) ||
      (joins.at(-1)?.kind === "chain" && !HEADS_BLOCK.test(frame.head));
    const goesOn = role === "join" ? !isValue && !hasOwnBlock : frame.hold !== undefined;
    this.#joined = goesOn ? frame : undefined;
    if (role === "statement" || role === "body") {
      Object.assign(frame, { current: indent, head, joins: [] });
    }
    if (role === "statement") Object.assign(frame, { statement: indent, ifs: [] });
    if (role === "label") {
      // After an arrow with its body on the same line, only another label can follow.
      const isDone = tokens.slice(0, -1).some(({ text }) => text === "->" || text === "=>") &&
        !tokens.some(({ text }) => text === ":") && !/^[-=]>$/.test(tokens[tokens.length - 1].text);
      Object.assign(frame, {
        label: indent,
        statement: indent + (isDone ? 0 : step),
        current: indent,
        head,
      });
    }
    if (role === "bounds") frame.hold = indent + step;
    if (role === "join") {
      const isInitializer = this.rules.sections && head === ":" && this.#previous === ")" &&
        !frame.joins.length && frame.closer !== ")";
      if (isInitializer) frame.hold = indent + ": ".length;
      frame.joins = joins.with(-1, { ...joins[joins.length - 1], indent });
    }
  }

  #take(token: Token, line: Line, index: number, indent: number): void {
    const { rules } = this;
    const { text } = token;
    const closed = this.#closedBy(token);
    if (closed) {
      this.#frames.length = this.#frames.lastIndexOf(closed);
      if (closed.lineStart !== line.start) this.#anchor = closed.base;
    }
    const opens = this.#openedBy(token, closed);
    if (opens === undefined) this.#note(text);
    else this.#open(opens, token, line.tokens.at(index + 1), line, indent);
    this.#awaitsBody = rules.braceless === true && !isElement(this.frame) &&
      (text === "else" || text === "do" || (text === ")" && TAKES_BODY.test(closed?.after ?? "")));
    this.#previous = opens === undefined ? text : undefined;
  }

  #note(text: string): void {
    const { frame } = this;
    if (text === "if") frame.ifs.push(this.#anchor);
    if (text === "else") frame.ifs.pop();
    if (text === ";" || text === ",") frame.joins = [];
    if (text === ";") frame.hold = undefined;
    if (text === "switch") frame.head = text;
  }

  #closedBy({ text, closes, tag }: Token): Frame | undefined {
    const { frame, rules } = this;
    if (text === ">" || text === "/>") return frame.closer === ">" ? frame : undefined;
    if (rules.shell && ENDS_PATTERN.test(text)) return frame.closer === ";;" ? frame : undefined;
    if (tag !== undefined && rules.html && SELF_ENDING.test(tag)) {
      return frame.closer === `</${tag}` ? frame : undefined;
    }
    if (closes === undefined) return undefined;
    const isText = isElement(frame) && (closes === ")" || closes === "]");
    if (isText || (closes === ")" && frame.closer === "esac")) return undefined;
    return this.#frames.findLast(({ closer }) => closer === closes);
  }

  #openedBy({ text, opens }: Token, closed: Frame | undefined): string | undefined {
    const { frame } = this;
    if (text === ">" && closed?.tag !== undefined) {
      const isVoid = this.rules.html && VOID_ELEMENT.test(closed.tag);
      return isVoid ? undefined : `</${closed.tag}`;
    }
    if (frame.closer === "esac" && /^[()]$/.test(text)) {
      return text === ")" ? ";;" : undefined;
    }
    return isElement(frame) && (text === "(" || text === "[") ? undefined : opens;
  }

  #open(closer: string, token: Token, next: Token | undefined, line: Line, indent: number): void {
    const { frame, rules, step } = this;
    const after = this.#previous ?? "";
    const isBlock = /^[}a-z]/.test(closer) && !rules.trailing?.includes(after);
    const base = isBlock && this.#joined === frame ? frame.current : this.#anchor;
    const aligned = rules.aligns === true && next !== undefined && closer !== ";;";
    const isFlat = closer === "}" && rules.flat?.includes(frame.head) && after !== ")";
    const statement = aligned
      ? indent + next.from - line.start - line.text.search(/\S/)
      : base + (isFlat ? 0 : step);
    const current = next && !aligned ? base : statement;
    if (closer === "}") frame.hold = undefined;
    const facts = { after, owner: frame.head, lineStart: line.start, tag: token.tag };
    const inline = next !== undefined;
    this.#frames.push(openFrame({ closer, base, statement, current, inline, aligned, ...facts }));
  }
}
