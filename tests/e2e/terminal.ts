import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../main.ts", import.meta.url));
/** JUTE_TEST_PATIENCE gives an emulated system more seconds. */
const PATIENCE = 1000 * Number(Deno.env.get("JUTE_TEST_PATIENCE") ?? 30);

/** The program under test: this checkout, unless JUTE_COMMAND names another. */
export const JUTE: readonly string[] = Deno.env.get("JUTE_COMMAND")?.trim().split(/\s+/) ??
  [Deno.execPath(), "run", "-A", MAIN];

let denoDir: string | undefined;

/** Deno's own cache must stay where it is when HOME moves. */
function findDenoDir(): string {
  const info = new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync();
  return JSON.parse(new TextDecoder().decode(info.stdout)).denoDir;
}

/** A temporary folder to work in, and a home of its own beside it. Use it with `using`. */
export class Sandbox {
  readonly root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "jute-test-" }));
  readonly home = join(this.root, "home");
  readonly folder = join(this.root, "project");

  /** Names are relative to the working folder, or to the home when they start with `~/`. */
  constructor(files: Record<string, string | Uint8Array> = {}) {
    Deno.mkdirSync(this.home);
    Deno.mkdirSync(this.folder);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  get env(): Record<string, string> {
    const inherited = [
      "PATH",
      "SYSTEMROOT",
      "COMSPEC",
      "PATHEXT",
      "TEMP",
      "TMPDIR",
      "NPM_CONFIG_REGISTRY",
      "npm_config_registry",
    ]
      .flatMap((name) => Deno.env.has(name) ? [[name, Deno.env.get(name)]] : []);
    return {
      ...Object.fromEntries(inherited),
      DENO_DIR: denoDir ??= findDenoDir(),
      DENO_NO_UPDATE_CHECK: "1",
      HOME: this.home,
      USERPROFILE: this.home,
      XDG_CONFIG_HOME: join(this.home, ".config"),
      XDG_STATE_HOME: join(this.home, ".local/state"),
      XDG_DATA_HOME: join(this.home, ".local/share"),
      XDG_CACHE_HOME: join(this.home, ".cache"),
      TERM: "xterm-256color",
      COLORTERM: "truecolor",
      LANG: "C.UTF-8",
      SHELL: "/bin/sh",
    };
  }

  path(name: string): string {
    return name.startsWith("~/") ? join(this.home, name.slice(2)) : join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array): void {
    Deno.mkdirSync(dirname(this.path(name)), { recursive: true });
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(this.path(name), bytes);
  }

  /** The file's text, or undefined if there is no such file. */
  read(name: string): string | undefined {
    try {
      return Deno.readTextFileSync(this.path(name));
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return undefined;
      throw error;
    }
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.root, { recursive: true });
  }
}

export interface Launch {
  readonly args?: readonly string[];
  /** Files for a new sandbox, which ends with the terminal. */
  readonly files?: Record<string, string | Uint8Array>;
  /** A sandbox that outlives the terminal, for tests that start the editor twice. */
  readonly sandbox?: Sandbox;
  readonly columns?: number;
  readonly rows?: number;
  /** Added to the sandbox's environment; undefined removes a variable. */
  readonly env?: Record<string, string | undefined>;
  /** Another program than `JUTE`, such as a shell that starts it. */
  readonly command?: readonly string[];
}

export interface Cell {
  readonly text: string;
  /** "#rrggbb", a palette index, or undefined for the terminal's default. */
  readonly fg: string | number | undefined;
  readonly bg: string | number | undefined;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly inverse: boolean;
}

/** A real emulator's screen. Rows and columns count from 0. */
export class Emulator {
  readonly xterm: xterm.Terminal;

  constructor(columns: number, rows: number) {
    this.xterm = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  }

  feed(output: string): Promise<void> {
    return new Promise((resolve) => this.xterm.write(output, resolve));
  }

  /** Every row, without trailing blanks. */
  get lines(): string[] {
    return Array.from(
      { length: this.xterm.rows },
      (_, row) => this.#row(row).translateToString(true, 0, this.xterm.cols).trimEnd(),
    );
  }

  get text(): string {
    return this.lines.join("\n");
  }

  get cursor(): { row: number; column: number } {
    const { cursorY, cursorX } = this.xterm.buffer.active;
    return { row: cursorY, column: cursorX };
  }

  get onAlternateScreen(): boolean {
    return this.xterm.buffer.active.type === "alternate";
  }

  cell(row: number, column: number): Cell {
    const cell = this.#row(row).getCell(column)!;
    const color = (value: number, isRgb: boolean, isDefault: boolean) =>
      isDefault ? undefined : isRgb ? `#${value.toString(16).padStart(6, "0")}` : value;
    return {
      text: cell.getChars(),
      fg: color(cell.getFgColor(), cell.isFgRGB(), cell.isFgDefault()),
      bg: color(cell.getBgColor(), cell.isBgRGB(), cell.isBgDefault()),
      bold: cell.isBold() !== 0,
      italic: cell.isItalic() !== 0,
      underline: cell.isUnderline() !== 0,
      inverse: cell.isInverse() !== 0,
    };
  }

  /** The cell where `text` first starts. */
  find(text: string): { row: number; column: number } | undefined {
    const row = this.lines.findIndex((line) => line.includes(text));
    if (row < 0) return undefined;
    let column = this.xterm.cols - 1;
    const index = this.lines[row].indexOf(text);
    while (this.#row(row).translateToString(false, 0, column).length > index) column--;
    return { row, column };
  }

  /** The first cell of `text`, which must be on the screen. */
  cellOf(text: string): Cell {
    const at = this.find(text);
    if (at === undefined) throw new Error(`"${text}" is not on the screen:\n${this.text}`);
    return this.cell(at.row, at.column);
  }

  #row(row: number) {
    const buffer = this.xterm.buffer.active;
    return buffer.getLine(buffer.baseY + row)!;
  }
}

/**
 * The real program in a real pseudo-terminal:
 *
 *     await using jute = new Terminal({ files: { "a.txt": "one\n" }, args: ["a.txt"] });
 *     await jute.waitFor("one");
 *     jute.type("x:wq\r");
 *     await jute.waitForExit();
 */
export class Terminal extends Emulator {
  readonly sandbox: Sandbox;
  /** All that the program has written; tests may empty it. */
  output = "";
  readonly #ownsSandbox: boolean;
  readonly #process: pty.IPty;
  #status: number | undefined;

  constructor(launch: Launch = {}) {
    const { columns = 80, rows = 24 } = launch;
    super(columns, rows);
    this.sandbox = launch.sandbox ?? new Sandbox(launch.files);
    this.#ownsSandbox = launch.sandbox === undefined;
    const [program, ...args] = [...launch.command ?? JUTE, ...launch.args ?? []];
    const env = Object.fromEntries(
      Object.entries({ ...this.sandbox.env, ...launch.env }).filter(([, v]) => v !== undefined),
    );
    const cwd = this.sandbox.folder;
    this.#process = pty.spawn(program, args, { name: env.TERM, cols: columns, rows, cwd, env });
    this.#process.onData((data) => {
      this.output += data;
      this.xterm.write(data);
    });
    this.#process.onExit(({ exitCode, signal }) => {
      this.xterm.write("", () => this.#status = signal ? 128 + signal : exitCode);
    });
    this.xterm.onData((reply) => this.type(reply));
  }

  get pid(): number {
    return this.#process.pid;
  }

  /** Sends bytes as a keyboard would: "\x1b" is Esc and "\r" is Enter. */
  type(keys: string): void {
    if (this.#status === undefined) this.#process.write(keys);
  }

  paste(text: string): void {
    this.type(`\x1b[200~${text}\x1b[201~`);
  }

  /** An SGR report. Codes: 0 left, 32 a left drag, 64 and 65 the wheel; add 8 for Alt. */
  mouse(code: number, row: number, column: number, released = false): void {
    this.type(`\x1b[<${code};${column + 1};${row + 1}${released ? "m" : "M"}`);
  }

  click(row: number, column: number, code = 0): void {
    this.mouse(code, row, column);
    this.mouse(code, row, column, true);
  }

  resize(columns: number, rows: number): void {
    this.xterm.resize(columns, rows);
    this.#process.resize(columns, rows);
  }

  /** Windows has no signals: there it closes the console. */
  kill(signal: string): void {
    this.#process.kill(Deno.build.os === "windows" ? undefined : signal);
  }

  /** Waits until the screen, between frames, shows the text or pattern, or the condition holds. */
  async waitFor(wanted: string | RegExp | (() => unknown), patience = PATIENCE): Promise<void> {
    const holds = typeof wanted === "function"
      ? wanted
      : () => typeof wanted === "string" ? this.text.includes(wanted) : wanted.test(this.text);
    const deadline = Date.now() + patience;
    while (this.xterm.modes.synchronizedOutputMode || !holds()) {
      if (this.#status !== undefined || Date.now() > deadline) {
        const why = this.#status === undefined ? "Timed out" : `Exited with ${this.#status}`;
        throw new Error(`${why} while waiting for ${wanted}. The screen:\n${this.text}`);
      }
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }

  waitForAbsence(text: string): Promise<void> {
    return this.waitFor(() => !this.text.includes(text));
  }

  /** The exit status; 128 plus the signal's number if one killed the program. */
  async waitForExit(): Promise<number> {
    await this.waitFor(() => this.#status !== undefined);
    return this.#status!;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#status === undefined) this.kill("SIGKILL");
    while (this.#status === undefined) await new Promise((resolve) => setTimeout(resolve, 5));
    this.xterm.dispose();
    if (this.#ownsSandbox) this.sandbox[Symbol.dispose]();
  }
}
