/** One run of a debug adapter. */
import { setTimeout } from "node:timers/promises";
import { messageOf } from "../../core/base/user_error.ts";
import type { AdapterNews, Plan } from "../../core/features/debugger/requests.ts";
import { tryTo } from "../files/errors.ts";
import { Child } from "../process/child.ts";
import { commandOf } from "../process/command.ts";
import { readPaced } from "../process/paced_text.ts";
import { endProcessTree } from "../process/tree.ts";
import { type Address, type Setup, setUp } from "./adapters.ts";
import { Connection, type Streams } from "./connection.ts";

/** How long an adapter has to let go of the program. */
const FAREWELL_MS = 1000;
const LISTENING = /listening at: (\S+):(\d+)\r?\n/;

async function connect({ host = "127.0.0.1", port }: Address): Promise<Streams> {
  try {
    return await Deno.connect({ hostname: host, port });
  } catch (error) {
    throw new Error(`nothing answers at ${host}:${port} (${messageOf(error)})`);
  }
}

export class AdapterSession {
  connection: Connection | undefined;
  #child: Child | undefined;
  #folder: string | undefined;
  #ending: Promise<void> | undefined;

  constructor(private readonly plan: Plan, private readonly tell: (news: AdapterNews) => void) {}

  /** Says how the adapter ended. */
  async run(signal: AbortSignal): Promise<string> {
    const folder = (): string => this.#folder ??= Deno.makeTempDirSync({ prefix: "jute-debug-" });
    const { adapter, configuration, start } = await setUp(this.plan, {
      cwd: this.plan.cwd,
      folder,
      print: this.#print,
      signal,
    });
    signal.throwIfAborted();
    this.connection = new Connection(
      "argv" in start ? await this.#spawn(start) : await connect(start),
      this.tell,
    );
    signal.throwIfAborted();
    this.tell({ kind: "ready", adapter, configuration });
    const silent = this.connection.closed.then(() =>
      setTimeout(FAREWELL_MS, "has closed its connection")
    );
    // Its last messages may still be on their way when it exits.
    const exited = this.#child?.ending().then((how) =>
      Promise.race([this.connection!.closed, setTimeout(FAREWELL_MS)]).then(() => how)
    );
    return await Promise.race([silent, exited ?? silent]);
  }

  end(): Promise<void> {
    return this.#ending ??= this.#disconnect();
  }

  async #disconnect(): Promise<void> {
    const { connection } = this, terminateDebuggee = this.plan.configuration.request !== "attach";
    const answered = connection?.request("disconnect", { terminateDebuggee }).catch(() => {});
    await Promise.race([
      answered,
      connection?.closed,
      setTimeout(FAREWELL_MS, undefined, { ref: false }),
    ]);
    connection?.dispose();
    if (this.#child) await endProcessTree(this.#child.process.pid, "SIGTERM");
    this.#child?.kill();
    tryTo(() => this.#folder && Deno.removeSync(this.#folder, { recursive: true }));
  }

  readonly #print = (text: string): void => this.tell({ kind: "output", text });

  async #spawn(start: Exclude<Setup["start"], Address>): Promise<Streams> {
    const { argv, cwd, variables } = commandOf(start);
    const child = this.#child = new Child(argv, { cwd, env: variables });
    const { stdin, stdout, stderr } = child.process;
    readPaced(stderr, this.#print).catch(() => {});
    if (!start.listens) return { readable: stdout, writable: stdin };
    // After its address, such an adapter's output is the program's.
    const address = Promise.withResolvers<Address>();
    let greeting: string | undefined = "";
    readPaced(stdout, (text) => {
      if (greeting === undefined) return this.#print(text);
      const [, host, port] = LISTENING.exec(greeting += text) ?? [];
      if (!port) return;
      greeting = undefined;
      address.resolve({ host, port: Number(port) });
    }).catch(() => {});
    child.ending().then((how) => address.reject(new Error(`its adapter ${how}`)));
    return await connect(await address.promise);
  }
}
