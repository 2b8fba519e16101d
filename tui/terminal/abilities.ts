export type ColorDepth = "true" | "256" | "16" | "none";

/** What the terminal can draw. */
export interface Abilities {
  readonly colors: ColorDepth;
  /** Curly and coloured underlines, whose sequences garble older terminals. */
  readonly styledUnderlines: boolean;
  /** Whether erased cells take the current background colour. */
  readonly erasesInColor: boolean;
  /** Whether it obeys, or at least ignores, the sequences for cursor shapes and key reports. */
  readonly xtermLike: boolean;
}

const MODERN_TERMINAL = /kitty|alacritty|wezterm|foot|ghostty|contour|iterm|vscode/i;

/** Judges by the environment, since asking the terminal would delay the first frame. */
export function detectAbilities(variable: (name: string) => string | undefined): Abilities {
  const term = variable("TERM") ?? "";
  const isGnuScreen = term.startsWith("screen") && !variable("TMUX");
  const isModern = !isGnuScreen && (
    MODERN_TERMINAL.test(`${term} ${variable("TERM_PROGRAM")}`) ||
    Boolean(variable("WT_SESSION") || variable("VTE_VERSION"))
  );
  // xterm sets TERM=xterm and removes COLORTERM, but has had direct colour since patch 331.
  const xtermPatch = Number(/\((\d+)\)/.exec(variable("XTERM_VERSION") ?? "")?.[1]);
  const hasTrueColor = isModern || (!isGnuScreen && xtermPatch >= 331) ||
    term.endsWith("-direct") ||
    (!isGnuScreen && /^(truecolor|24bit)$/.test(variable("COLORTERM") ?? ""));
  return {
    colors: variable("NO_COLOR") ? "none" : hasTrueColor ? "true" : depthByName(term),
    styledUnderlines: isModern,
    erasesInColor: !isGnuScreen,
    xtermLike: !/^(linux|vt\d|dumb)/.test(term),
  };
}

function depthByName(term: string): ColorDepth {
  if (/^(dumb|vt\d)/.test(term)) return "none";
  // The Windows console sets no TERM.
  return term === "" || term.includes("256") ? "256" : "16";
}
