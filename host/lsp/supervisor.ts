import type { ShowMessageParams } from "vscode-languageserver-protocol";
import type { Message } from "../../core/engine/message.ts";
import { brief, type Server, serverChanged, serverSaid } from "../../core/features/lsp/servers.ts";
import { causeOf } from "../files/errors.ts";
import type { Launch } from "./locate.ts";
import { Log } from "./log.ts";
import type { News } from "./news.ts";
import { type Owner, Session } from "./session.ts";

/** The waits before each new start. When they are used up, the server stays stopped. */
const BACK_OFF_MS = [250, 500, 1000, 2000, 4000];
/** A server that has run this long starts over with the shortest wait. */
const STEADY_MS = 60_000;
/** A server's messages closer together than this go only to its log. */
const QUIET_MS = 2000;
const MESSAGE_LENGTH = 200;

export interface SupervisorHost {
  readonly news: News;
  /** Asks for the buffers to be synced soon. */
  readonly syncSoon: () => void;
  readonly consult: Owner["consult"];
}

/** Keeps one server running in one project root. */
export class Supervisor {
  readonly log = new Log();
  status: Server["status"] = "stopped";
  session: Session | undefined;
  #failures = 0;
  #revision = 0;
  #saidAt = -Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly id: string,
    readonly launch: Launch,
    private readonly around: SupervisorHost,
  ) {}

  /** Starts afresh, ending the present run if there is one. */
  restart(): void {
    this.stop();
    this.#failures = 0;
    this.#run();
  }

  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#leave("stopped")?.process.stop();
  }

  async #run(): Promise<void> {
    const { id, launch, log, around: { news, consult } } = this;
    const started = Date.now();
    log.note(`[Starting ${[launch.program, ...launch.definition.command.slice(1)].join(" ")}]`);
    const say = (message: ShowMessageParams): void => this.#relay(message);
    const changed = (stale: boolean): void => this.#announce(stale);
    let session: Session;
    try {
      session = this.session = new Session({ id, launch, log, news, consult, say, changed });
    } catch (error) {
      return this.#giveUp(`cannot be run (${causeOf(error)})`);
    }
    this.#become("starting");
    session.initialize().then(() => {
      if (this.session === session) this.#become("running");
    }, (error) => {
      log.note(`[It did not initialize: ${error.message}]`);
      session.process.stop();
    });
    const how = await session.process.ended;
    if (this.session === session) this.#crashed(how, Date.now() - started);
  }

  #crashed(how: string, lifetime: number): void {
    if (lifetime > STEADY_MS) this.#failures = 0;
    const wait = BACK_OFF_MS.at(this.#failures++);
    if (wait === undefined) return this.#giveUp(`${how}, ${this.#failures} times in a row`);
    this.log.note(`[It ${how}; starting again in ${wait} ms]`);
    this.#leave("restarting");
    this.#timer = setTimeout(() => this.#run(), wait);
  }

  #giveUp(why: string): void {
    this.log.note(`[It ${why}]`);
    this.#leave("stopped");
    this.#say(`${this.launch.name} ${why}. See :lsp log, then :lsp restart.`, "warning");
  }

  #leave(status: Server["status"]): Session | undefined {
    const { session } = this;
    this.session = undefined;
    session?.retire();
    this.#become(status);
    return session;
  }

  #become(status: Server["status"]): void {
    this.status = status;
    this.#announce(true);
  }

  #announce(stale: boolean): void {
    const { id, status, session, launch: { name }, around } = this;
    const { capabilities = {}, registered = [], mendsImportsOf } =
      (status === "running" ? session : undefined) ??
        {};
    const revision = stale ? ++this.#revision : this.#revision;
    const progress = session?.progress.summary;
    const server = {
      id,
      name,
      status,
      capabilities,
      registered,
      mendsImportsOf,
      progress,
      revision,
    };
    around.news.post(id, serverChanged(server));
    around.syncSoon();
  }

  #relay({ type, message }: ShowMessageParams): void {
    this.log.note(message);
    if (type > 3 || Date.now() - this.#saidAt < QUIET_MS) return;
    this.#saidAt = Date.now();
    const text = `${this.launch.name}: ${brief(message, MESSAGE_LENGTH)}`;
    this.#say(text, type === 3 ? "info" : "warning");
  }

  #say(text: string, level: Message["level"]): void {
    this.around.news.post(`said ${this.id}`, serverSaid({ text, level }));
  }
}
