/** How a line goes on with the statement above: as its value, a call, a branch or an operand. */
export type JoinKind = "value" | "chain" | "choice" | "operand";

export interface Join {
  readonly kind: JoinKind;
  readonly indent: number;
}

/** A block that is open, with what is known so far of the statements directly in it. */
export interface Frame {
  /** Empty for the text as a whole. */
  readonly closer: string;
  /** The indent of a line that starts with the closer. */
  readonly base: number;
  /** Where the line of its opener starts. */
  readonly lineStart: number;
  /** The token before its opener, and the first word of the statement that it is part of. */
  readonly after: string;
  readonly owner: string;
  readonly tag: string | undefined;
  /** Its first item is on the line of its opener; and the lines below line up with that item. */
  readonly inline: boolean;
  readonly aligned: boolean;

  /** The indent of the next statement: that of the one before, so a file's own habits go on. */
  statement: number;
  /** The indent and first token of the present statement, or of a body without braces in it. */
  current: number;
  head: string;
  /** The lines that have continued it, outermost first. */
  joins: Join[];
  /** The indents of its `if`s that have no `else` yet. */
  ifs: number[];
  /** The indent of every line up to the next `{`, in a list of bounds or initialisers. */
  hold: number | undefined;
  /** The indent of the latest `case` or section. */
  label: number | undefined;
}

type Opening = Pick<Frame, "closer" | "base" | "statement"> & Partial<Frame>;

export function openFrame(opening: Opening): Frame {
  return {
    lineStart: -1,
    after: "",
    owner: "",
    tag: undefined,
    inline: false,
    aligned: false,
    current: opening.statement,
    head: "",
    joins: [],
    ifs: [],
    hold: undefined,
    label: undefined,
    ...opening,
  };
}

/** Between a start tag and its end tag, where brackets and operators are only text. */
export function isElement(frame: Frame): boolean {
  return frame.closer.startsWith("</");
}
