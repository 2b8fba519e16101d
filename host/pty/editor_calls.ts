/** $EDITOR inside a terminal: a script that leaves its arguments in a private folder, and waits. */
import { tryTo } from "../files/errors.ts";

const SCRIPT = `#!/bin/sh
call="\${0%/*}/$JUTE_TERMINAL.$$"
printf '%s\\0' "$PWD" "$@" >"$call.part" && mv "$call.part" "$call.open" || exit 1
until [ -s "$call.done" ]; do
  [ -f "$0" ] || exit 1
  sleep 0.1 2>/dev/null || sleep 1
done
read -r status <"$call.done"
rm -f "$call.done"
exit "$status"
`;

export interface EditorCall {
  readonly terminal: number;
  readonly ticket: string;
  readonly cwd: string;
  readonly args: readonly string[];
}

export class EditorCalls {
  readonly #folder = Deno.makeTempDirSync({ prefix: "jute-" }).replaceAll("\\", "/");
  readonly #watcher = Deno.watchFs(this.#folder, { recursive: false });

  constructor(private readonly onCall: (call: EditorCall) => void) {
    Deno.writeTextFileSync(`${this.#folder}/jute`, SCRIPT, { mode: 0o700 });
    this.#watch().catch(() => {});
  }

  /** What to add to a terminal's environment. */
  variables(terminal: number): Record<string, string> {
    const script = `${this.#folder}/jute`;
    const git = Deno.env.has("GIT_EDITOR") ? [["GIT_EDITOR", script]] : [];
    return {
      EDITOR: script,
      VISUAL: script,
      ...Object.fromEntries(git),
      JUTE_TERMINAL: `${terminal}`,
    };
  }

  release(ticket: string, status: number): void {
    Deno.writeTextFileSync(`${this.#folder}/${ticket}.done`, `${status}\n`);
  }

  close(): void {
    this.#watcher.close();
    tryTo(() => Deno.removeSync(this.#folder, { recursive: true }));
  }

  async #watch(): Promise<void> {
    for await (const { paths } of this.#watcher) {
      for (const path of paths) {
        const [, ticket, terminal] = /[\\/]((\d+)\.\d+)\.open$/.exec(path) ?? [];
        const text = ticket && tryTo(() => Deno.readTextFileSync(path));
        if (!text) continue;
        Deno.removeSync(path);
        const [cwd, ...args] = text.split("\0").slice(0, -1);
        this.onCall({ terminal: Number(terminal), ticket, cwd, args });
      }
    }
  }
}
