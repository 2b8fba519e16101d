import { bufferName } from "../../../../core/engine/buffer/buffer.ts";
import { bufferOf } from "../../../../core/engine/buffer/buffer_list.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { textHeight } from "../../../../core/layout/layout.ts";
import { pages, windowById, windowOrder } from "../../../../core/engine/window/pages.ts";
import { Session } from "../../harness.ts";
import { matchesGlob } from "../../../../core/base/glob.ts";

export const NUMBERS = Array.from({ length: 100 }, (_, line) => `line ${line + 1}\n`).join("");
export const FILES = { a: "alpha\nbeta\n", b: "bravo\n", c: "charlie\n", long: NUMBERS };

/** An editor in the folder /work, which holds `files`. One whose text is null cannot be read. */
export class Project extends Session {
  constructor(files = FILES, setup = {}) {
    const textOf = (path) => files[path.slice("/work/".length)];
    const read = ({ path }) => {
      if (textOf(path) === undefined) return { kind: "missing" };
      if (textOf(path) === null) return { kind: "folder" };
      const stamp = { size: textOf(path).length, modified: 0, changed: 0 };
      const block = { text: Rope.from(textOf(path)), format: {}, oddEnds: [] };
      return { kind: "file", stamp, writable: true, block };
    };
    super("", {
      preset: "jute",
      world: { cwd: "/work", ...setup.world },
      host: {
        "files.read": read,
        "files.find": (paths) => paths.find((path) => textOf(path) !== undefined),
        "names.match": ({ globs }) =>
          globs.map((glob) =>
            Object.keys(files).map((name) => glob[0] === "/" ? `/work/${name}` : name)
              .filter((name) => matchesGlob(glob, name)).map((name) => ({ name, isFolder: false }))
          ),
        ...setup.host,
      },
    });
  }

  /** Runs each as an Ex command. */
  run(...lines) {
    for (const line of lines) this.press([...`:${line}\r`]);
    return this;
  }

  apply(transition) {
    return this.send({ kind: "event", apply: transition });
  }

  #describe(show) {
    return windowOrder(this.state).map((id) =>
      (id === this.state.window.id ? "*" : "") + show(windowById(this.state, id))
    ).join(" ");
  }

  /** The columns and rows of text of each window; a star marks the focus. */
  get sizes() {
    return this.#describe((window) => `${window.rect.width}x${textHeight(this.state, window)}`);
  }

  get names() {
    return this.#describe((window) => this.#nameOf(window));
  }

  get tabs() {
    return pages.get(this.state).map(({ focus }) =>
      (focus === this.state.window.id ? "*" : "") + this.#nameOf(windowById(this.state, focus))
    ).join(" ");
  }

  #nameOf(window) {
    return bufferName(this.state, bufferOf(this.state, window));
  }

  get popup() {
    return this.state.registry.features.flatMap(({ popups }) => popups?.(this.state) ?? []).at(-1);
  }

  /** The text of the topmost popup's rows, with runs of blanks made one. */
  get rows() {
    const { row, rowCount } = this.popup;
    return Array.from({ length: rowCount }, (_, index) => plain(row(index)));
  }
}

export function plain(row) {
  return row.map(({ text }) => text).join("").replace(/ +/g, " ").trim();
}
