/**
 * What features ask the view to draw. A role is a dotted name, such as "keyword" or "ui.search",
 * to which the theme gives colours. All text here is untrusted: the view escapes it.
 */
export type Decoration =
  /** Later features, and later decorations of one feature, are painted over earlier ones. */
  | {
    readonly kind: "highlight";
    readonly from: number;
    readonly to: number;
    readonly role: string;
  }
  /** The whole width of a line. */
  | { readonly kind: "line"; readonly line: number; readonly role: string }
  /** A line's number in the gutter. */
  | { readonly kind: "number"; readonly line: number; readonly role: string }
  /** One or two cells in the sign column. The highest priority of each lane shows, if both fit. */
  | ({
    readonly kind: "sign";
    readonly line: number;
    readonly priority: number;
    readonly lane?: "change";
  } & Styled)
  /** One narrow character, drawn in place of the one at an offset. */
  | ({ readonly kind: "cover"; readonly at: number } & Styled)
  /** What a closed fold shows in place of its first line. */
  | { readonly kind: "fold"; readonly line: number; readonly text: string }
  /** Text after the end of a line. */
  | ({ readonly kind: "note"; readonly line: number } & Styled)
  /** Text that is not in the buffer, shown before the character at an offset. */
  | ({ readonly kind: "inlay"; readonly at: number } & Styled)
  /** A vertical line through the indentation of some lines. */
  | {
    readonly kind: "guide";
    readonly column: number;
    readonly firstLine: number;
    readonly lastLine: number;
    readonly role: string;
  };

export interface Styled {
  readonly text: string;
  readonly role?: string;
}

export const LITERAL_ROLE = "=";

/** A role that stands for the style itself, as a theme would write it: "#ff8800 on ansi-blue bold". */
export function literalRole(style: string): string {
  return LITERAL_ROLE + style;
}

export type Row = readonly Styled[];

export interface StatusItem extends Styled {
  readonly side: "left" | "right";
}

/** All that a window shows above its status line. */
export interface Surface {
  /** Called for each row that shows, in each frame. Text beyond the window's width is cut off. */
  readonly row: (index: number) => Row;
  /** Within the window. Without it, no cursor shows. */
  readonly cursor?: {
    readonly row: number;
    readonly column: number;
    readonly shape: "block" | "bar" | "underline";
  };
}

/** A framed box. The view sizes it, and scrolls its rows so that the selected one shows. */
export interface Popup {
  readonly place:
    /** Beside a position in the focused window. */
    | { readonly kind: "text"; readonly offset: number; readonly prefer: "above" | "below" }
    /** Most of the screen whatever it holds now, or less if it never has more than `rows`. */
    | { readonly kind: "large"; readonly rows?: number }
    /** "center" fits its content. */
    | { readonly kind: "center" | "bottom" | "corner" | "window" };
  readonly title?: string;
  /** A line of input above the rows, which gets the terminal's cursor. */
  readonly prompt?: { readonly text: string; readonly cursor: number };
  /** Called only for the rows that show, so that a list may be long. */
  readonly row: (index: number) => Row;
  readonly rowCount: number;
  readonly selected?: number;
  /** The first row to show, in place of the one that centres the selected one. */
  readonly scroll?: number;
  readonly wrap?: boolean;
  /** A count or a reminder of keys, in the bottom border. */
  readonly footer?: string;
  /** A second box beside or below the rows, where there is room. `focus` is the row to centre and mark. */
  readonly preview?: {
    readonly title?: string;
    readonly rows: readonly Row[];
    readonly focus?: number;
    readonly scroll?: number;
    readonly wrap?: boolean;
  };
}
