/** $EDITOR inside a terminal: a script that leaves its arguments in a private folder, and waits. */
import { tryTo } from "../files/errors.ts";
import { startWatchdog } from "../process/child.ts";
import { corePath, IS_WINDOWS } from "../folders.ts";
import { backslashed } from "../windows/library.ts";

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

/**
 * Git's shell runs this too. `set` prints any name as it is, and `/u` makes that UTF-16. The call's
 * folder is only there to make its number its own.
 */
const BATCH = String.raw`@echo off
setlocal disabledelayedexpansion
:name
set "call=%~dp0%JUTE_TERMINAL%.%RANDOM%"
if not exist "%~f0" exit /b 1
mkdir "%call%" 2>nul
if errorlevel 1 goto name
set "JUTE_WORD_1000=%CD%"
set number=1000
:word
set /a number+=1 >nul
set "JUTE_WORD_%number%=%~1"
shift /1
if defined JUTE_WORD_%number% goto word
"%ComSpec%" /d /u /c set JUTE_WORD_>"%call%.part"
move "%call%.part" "%call%.open" >nul
if errorlevel 1 exit /b 1
:wait
if not exist "%~f0" exit /b 1
if not exist "%call%.done" "%SystemRoot%\System32\timeout.exe" /t 1 /nobreak >nul 2>nul <con
if not exist "%call%.done" goto wait
set status=1
set /p status=<"%call%.done"
exit /b %status%
`.replaceAll("\n", "\r\n");

/** The working folder, and then the arguments. */
function wordsOf(call: Uint8Array): string[] {
  if (!IS_WINDOWS) return new TextDecoder().decode(call).split("\0").slice(0, -1);
  const lines = new TextDecoder("utf-16le").decode(call).split("\r\n").filter(Boolean);
  return lines.sort().map((line) => corePath(line.slice(line.indexOf("=") + 1)));
}

export interface EditorCall {
  readonly terminal: number;
  readonly ticket: string;
  readonly cwd: string;
  readonly args: readonly string[];
}

export class EditorCalls {
  readonly #folder = Deno.makeTempDirSync({ prefix: "jute-" }).replaceAll("\\", "/");
  readonly #script = `${this.#folder}/${IS_WINDOWS ? "jute.cmd" : "jute"}`;
  readonly #watcher = Deno.watchFs(this.#folder, { recursive: false });
  readonly #watchdog = startWatchdog('rm -rf -- "$0"', this.#folder);

  constructor(private readonly onCall: (call: EditorCall) => void) {
    Deno.writeTextFileSync(this.#script, IS_WINDOWS ? BATCH : SCRIPT, { mode: 0o700 });
    this.#watch().catch(() => {});
  }

  /** What to add to a terminal's environment. */
  variables(terminal: number): Record<string, string> {
    // In quotes, both cmd.exe and Git's shell take backslashes and spaces as they are.
    const script = IS_WINDOWS ? `"${backslashed(this.#script)}"` : this.#script;
    const git = Deno.env.has("GIT_EDITOR") ? [["GIT_EDITOR", script]] : [];
    return {
      EDITOR: script,
      VISUAL: script,
      ...Object.fromEntries(git),
      JUTE_TERMINAL: `${terminal}`,
    };
  }

  release(ticket: string, status: number): void {
    const answer = `${this.#folder}/${ticket}.done`;
    Deno.writeTextFileSync(`${answer}.part`, `${status}${IS_WINDOWS ? "\r\n" : "\n"}`);
    Deno.renameSync(`${answer}.part`, answer);
  }

  close(): void {
    this.#watcher.close();
    tryTo(() => this.#watchdog?.kill("SIGKILL"));
    tryTo(() => Deno.removeSync(this.#folder, { recursive: true }));
  }

  async #watch(): Promise<void> {
    for await (const { paths } of this.#watcher) {
      for (const path of paths) {
        const [, ticket, terminal] = /[\\/]((\d+)\.\d+)\.open$/.exec(path) ?? [];
        const call = ticket && tryTo(() => Deno.readFileSync(path));
        if (!call) continue;
        Deno.removeSync(path);
        const [cwd, ...args] = wordsOf(call);
        this.onCall({ terminal: Number(terminal), ticket, cwd, args });
      }
    }
  }
}
