import type { Size } from "../../core/features/terminal/requests.ts";

export interface Program {
  readonly argv: readonly string[];
  readonly cwd: string;
  /** All of its environment. */
  readonly env: Readonly<Record<string, string>>;
  readonly windowsRawArguments: boolean;
}

/** A program in a pseudo-terminal of its own. */
export interface Pty {
  readonly pid: number;
  /** The next output, or nothing when the program has ended. Until it is called, the program waits. */
  read(): Promise<Uint8Array | undefined>;
  /** Never blocks: what the program does not take yet is queued. */
  write(bytes: Uint8Array): void;
  resize(size: Size): void;
  /** The exit status. */
  readonly status: Promise<number>;
}
