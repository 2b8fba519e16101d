/** The terminal that a program sees. Its escape sequences end here: only cells come out. */
import type xterm from "@xterm/headless";
// The package names a "module" file that it lacks, which stops the bundler.
import headless from "@xterm/headless/lib-headless/xterm-headless.js";
import { codePointWidth } from "../../core/base/text/cells.ts";
import type { Styled } from "../../core/engine/decoration.ts";
import type {
  Screen,
  Size,
  TerminalInput,
  Transcript,
} from "../../core/features/terminal/requests.ts";
import { runsOf } from "./cells.ts";
import { encodeKey, encodeMouse, encodePaste, type InputModes } from "./input.ts";

const CURSOR_SHOWN = 25;
const SGR_MOUSE = 1006;
const SHAPES = ["block", "block", "block", "underline", "underline", "bar", "bar"] as const;
const TAKES_NO_CELL = /^[\p{Mn}\p{Me}\p{Cf}]$/u;

function widthOf(code: number): 0 | 1 | 2 {
  if (code < 0x300) return 1;
  return TAKES_NO_CELL.test(String.fromCodePoint(code)) ? 0 : codePointWidth(code) === 2 ? 2 : 1;
}

/** Jute's own widths, so that a cell is drawn where the program put it. */
const WIDTHS: xterm.IUnicodeVersionProvider = {
  version: "jute",
  wcwidth: widthOf,
  // The emulator packs a width above one bit, which says that the character joins the one before.
  charProperties(code, preceding) {
    const width = widthOf(code), before = preceding >> 1 & 3;
    return width === 0 && before > 0 ? before << 1 | 1 : width << 1;
  },
};

export class Emulator {
  readonly #terminal: xterm.Terminal;
  /** Those of the private modes that the emulator does not tell of. */
  readonly #modes = new Set<number>([CURSOR_SHOWN]);
  #shape: (typeof SHAPES)[number] = "block";

  /** `answer` gets what the emulator says back to the program, such as the cursor's position. */
  constructor({ rows, columns: cols }: Size, scrollback: number, answer: (text: string) => void) {
    const terminal = this.#terminal = new (headless as typeof xterm).Terminal({
      rows,
      cols,
      scrollback,
      allowProposedApi: true,
      logLevel: "off",
    });
    terminal.unicode.register(WIDTHS);
    terminal.unicode.activeVersion = WIDTHS.version;
    terminal.onData(answer);
    // Each handler gives false, so that the emulator acts on the sequence too.
    const { parser } = terminal;
    for (const [final, change] of [["h", "add"], ["l", "delete"]] as const) {
      parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
        for (const mode of [CURSOR_SHOWN, SGR_MOUSE]) {
          if (modes.includes(mode)) this.#modes[change](mode);
        }
        return false;
      });
    }
    parser.registerCsiHandler({ intermediates: " ", final: "q" }, ([style]) => {
      this.#shape = SHAPES[Number(style)] ?? "block";
      return false;
    });
    parser.registerEscHandler({ final: "c" }, () => {
      this.#modes.add(CURSOR_SHOWN).delete(SGR_MOUSE);
      this.#shape = "block";
      return false;
    });
  }

  feed(bytes: Uint8Array): Promise<void> {
    return new Promise((done) => this.#terminal.write(bytes, done));
  }

  resize({ rows, columns }: Size): void {
    this.#terminal.resize(columns, rows);
  }

  encode(input: TerminalInput): string {
    const { applicationCursorKeysMode, bracketedPasteMode, mouseTrackingMode } =
      this.#terminal.modes;
    const modes: InputModes = {
      applicationCursor: applicationCursorKeysMode,
      bracketedPaste: bracketedPasteMode,
      mouse: mouseTrackingMode,
      sgrMouse: this.#modes.has(SGR_MOUSE),
    };
    if (input.kind === "keys") return input.keys.map((key) => encodeKey(key, modes)).join("");
    return input.kind === "paste" ? encodePaste(input.text, modes) : encodeMouse(input, modes);
  }

  screen(): Screen {
    const { rows, cols, modes, buffer: { active } } = this.#terminal;
    const cell = active.getNullCell();
    const cursor = {
      row: active.cursorY,
      column: Math.min(active.cursorX, cols - 1),
      shape: this.#shape,
    };
    return {
      rows: Array.from(
        { length: rows },
        (_, row) => runsOf(active.getLine(active.baseY + row)!, cols, cell),
      ),
      cursor: this.#modes.has(CURSOR_SHOWN) ? cursor : undefined,
      takes: modes.mouseTrackingMode !== "none"
        ? "mouse"
        : active.type === "alternate"
        ? "wheel"
        : undefined,
    };
  }

  transcript(cwd: string | undefined): Transcript {
    const { cols, buffer: { active } } = this.#terminal;
    const cell = active.getNullCell();
    const lines: Styled[][] = [];
    let cursorLine = 0;
    for (let row = 0; row < active.length; row++) {
      const line = active.getLine(row)!, runs = runsOf(line, cols, cell);
      if (line.isWrapped && lines.length > 0) lines[lines.length - 1].push(...runs);
      else lines.push(runs);
      if (row === active.baseY + active.cursorY) cursorLine = lines.length - 1;
    }
    while (lines.at(-1)?.length === 0) lines.pop();
    return { lines, cursorLine, cwd };
  }

  dispose(): void {
    this.#terminal.dispose();
  }
}
