import { event } from "../core/engine/action.ts";
import type { Message } from "../core/engine/message.ts";
import type { Link } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { INTERRUPT, isBusy } from "../core/engine/tasks.ts";
import { launch } from "../core/engine/launch.ts";
import { quit } from "../core/workbench/files/quit.ts";
import { tryTo } from "./files/errors.ts";
import type { Frontend } from "./loop.ts";
import { printLine } from "./report.ts";

const END_SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

/** Gives up a question that no key is left to answer. */
const abandon = event<void>((state) => ({ ...state, failure: INTERRUPT }));
const finish = event<void>((state) => quit(state, 0));

/** The editor without a terminal: it prints messages, and quits when there is nothing left to do. */
export class Headless implements Frontend {
  #isUp = false;
  #isLent = false;

  constructor(private readonly output: Pick<Deno.FsFile, "writeSync">) {}

  listen(ended: (signal: (typeof END_SIGNALS)[number]) => void): void {
    for (const signal of END_SIGNALS) {
      // Ctrl-C is meant for the child that has the terminal.
      const isForChild = (): boolean => this.#isLent && signal === "SIGINT";
      tryTo(() => Deno.addSignalListener(signal, () => isForChild() || ended(signal)));
    }
  }

  present(state: State, link: Link): void {
    this.#isUp = launch.get(state).configured;
    const awaitsMapping = state.held.length > 0 && state.options.timeout;
    if (isBusy(state) || awaitsMapping || state.typed.next < state.typed.inputs.length) return;
    this.runOut(state, link);
  }

  /** All input has been handled. */
  protected runOut(state: State, link: Link): void {
    link.send(state.tasks ? abandon() : finish());
  }

  isUp(): boolean {
    return this.#isUp;
  }

  message({ text }: Message): void {
    printLine(this.output, text);
  }

  timeUpdate<T>(update: () => T): T {
    return update();
  }

  lend<T>(work: () => Promise<T>): Promise<T> {
    this.#isLent = true;
    return work().finally(() => this.#isLent = false);
  }

  write(): void {}

  leave(): void {}
}
