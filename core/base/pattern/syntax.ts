/** The tree that a Vim pattern parses to. */

/** A set of single characters. Whether it takes a line break is up to its node. */
export interface CharacterSet {
  /** The inside of a RegExp class, for the `u` flag. 'ignorecase' applies to it. */
  readonly folded: string;
  /** Likewise, but these keep their case, as `\u` and `[:upper:]` do. */
  readonly exact: string;
  /** Holds the keyword characters, perhaps but for the digits. */
  readonly keyword?: "all" | "no-digits";
  readonly negated: boolean;
}

export type Anchor = "line-start" | "line-end" | "word-start" | "word-end" | "start" | "end";

/** An atom that tests where it is in the buffer, such as `\%<23l` or `\%V`. */
export interface PositionAtom {
  readonly unit: "line" | "column" | "screen-column" | "mark" | "cursor" | "visual";
  readonly relation: "<" | "=" | ">";
  /** A number, "." for the cursor's, or a mark's name. */
  readonly value: string;
}

export type Node =
  | { readonly kind: "text"; readonly character: string; readonly marks: string }
  | { readonly kind: "set"; readonly set: CharacterSet; readonly newline: boolean }
  | { readonly kind: "newline" }
  | { readonly kind: "marks" }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "place"; readonly place: PositionAtom }
  | { readonly kind: "bound"; readonly side: "start" | "end" }
  | { readonly kind: "reference"; readonly group: number }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | { readonly kind: "group"; readonly group: number; readonly body: Node }
  | { readonly kind: "atomic"; readonly body: Node }
  | Look
  | Repeat;

export interface Look {
  readonly kind: "look";
  readonly body: Node;
  readonly behind: boolean;
  readonly negated: boolean;
}

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface Syntax {
  readonly root: Node;
  /** The bodies of `\(…\)`, by number. */
  readonly groups: ReadonlyMap<number, Node>;
  /** Set by `\c` or `\C`. */
  readonly ignoreCase: boolean | undefined;
  /** Set by `\Z`. */
  readonly ignoreMarks: boolean;
}
