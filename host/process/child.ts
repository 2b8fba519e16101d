import { tryTo } from "../files/errors.ts";
import { IS_WINDOWS } from "../folders.ts";
import { killGroup } from "../programs.ts";

export interface ChildOptions {
  readonly cwd: string;
  /** Added to the editor's environment. */
  readonly env: Readonly<Record<string, string>>;
  readonly windowsRawArguments?: boolean;
}

/** A program on pipes that does not outlive the editor: a server, a debug adapter or a job. */
export class Child {
  readonly process: Deno.ChildProcess;
  readonly #watchdog: Deno.ChildProcess | undefined;
  #isHeld = true;

  constructor([program, ...args]: readonly string[], options: ChildOptions) {
    const streams = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    // Its own process group keeps it from the terminal's Ctrl-C, and lets us end its children.
    const detached = !IS_WINDOWS;
    this.process = new Deno.Command(program, { ...options, ...streams, args, detached }).spawn();
    this.#watchdog = startWatchdog('kill -s KILL -- "-$0"', `${this.process.pid}`);
    addEventListener("unload", this.kill);
  }

  /** Until it is killed or released. */
  get isHeld(): boolean {
    return this.#isHeld;
  }

  /** Says how it ended. */
  async ending(): Promise<string> {
    const { code, signal } = await this.process.status;
    return signal ? `was ended by ${signal}` : `exited with status ${code}`;
  }

  /** Ends its whole process group at once. */
  readonly kill = (): void => {
    if (this.#isHeld) killGroup(this.process, "SIGKILL");
    this.release();
  };

  /** Lets whatever is left of it run on. */
  release(): void {
    this.#isHeld = false;
    removeEventListener("unload", this.kill);
    tryTo(() => this.#watchdog?.kill("SIGKILL"));
  }
}

/** A shell that runs `command`, with `$0` set, when its input closes, as it does even if Jute is killed. */
export function startWatchdog(command: string, argument: string): Deno.ChildProcess | undefined {
  if (IS_WINDOWS) return undefined;
  const args = ["-c", `read _; ${command}`, argument];
  const streams = { stdin: "piped", stdout: "null", stderr: "null" } as const;
  return tryTo(() => new Deno.Command("/bin/sh", { args, ...streams, detached: true }).spawn());
}
