import { type Call, handle, type Link, type Service } from "../../core/engine/service.ts";
import type { State } from "../../core/engine/state.ts";
import {
  readTranscript,
  releaseEditor,
  runTerminal,
  sendInput,
  type Size,
  type TerminalJob,
  type TerminalNews,
  type Transcript,
} from "../../core/features/terminal/requests.ts";
import { shownSize } from "../../core/features/terminal/size.ts";
import { endProcessTree } from "../process/tree.ts";
import { commandOf } from "../process/command.ts";
import { EditorCalls } from "./editor_calls.ts";
import type { Order, Report } from "./protocol.ts";

const WORKER = import.meta.url.endsWith(".ts") ? "./worker.ts" : "./pty_worker.js";

interface Running {
  readonly stream: (news: TerminalNews) => void;
  readonly pid: PromiseWithResolvers<number | undefined>;
  readonly end: PromiseWithResolvers<TerminalNews>;
  readonly transcripts: ((transcript: Transcript | undefined) => void)[];
  size: Size | undefined;
  ending?: Promise<void>;
}

class Terminals {
  readonly #running = new Map<number, Running>();
  readonly editors = new EditorCalls(({ terminal, ...call }) => {
    const running = this.#running.get(terminal);
    if (running) running.stream({ kind: "edit", ...call });
    else this.editors.release(call.ticket, 1);
  });
  #worker: Worker | undefined;

  async run(
    { id, program, size, scrollback }: TerminalJob,
    { stream, signal }: Call<TerminalNews>,
  ): Promise<TerminalNews> {
    const { LINES: _lines, COLUMNS: _columns, ...inherited } = Deno.env.toObject();
    const own = { TERM: "xterm-256color", COLORTERM: "truecolor", ...this.editors.variables(id) };
    const { variables, ...command } = commandOf(program);
    const env = { ...inherited, ...own, ...variables };
    const running: Running = {
      stream,
      size,
      pid: Promise.withResolvers(),
      end: Promise.withResolvers(),
      transcripts: [],
    };
    this.#running.set(id, running);
    this.order({
      id,
      kind: "start",
      program: { ...command, env },
      size,
      scrollback,
    });
    signal.addEventListener("abort", () => this.#stop(running));
    try {
      return await running.end.promise;
    } finally {
      running.pid.resolve(undefined);
      for (const answer of running.transcripts.splice(0)) answer(undefined);
      await running.ending;
      this.#running.delete(id);
    }
  }

  transcript(id: number): Promise<Transcript | undefined> | undefined {
    const running = this.#running.get(id);
    if (!running || running.ending) return undefined;
    this.order({ id, kind: "transcript" });
    return new Promise((answer) => running.transcripts.push(answer));
  }

  order(order: Order): void {
    (this.#worker ??= this.#startWorker()).postMessage(order);
  }

  observe(state: State): void {
    for (const [id, running] of this.#running) {
      const size = shownSize(state, id);
      if (size?.rows === running.size?.rows && size?.columns === running.size?.columns) continue;
      this.order({ id, kind: "show", size: running.size = size });
    }
  }

  async shutdown(): Promise<void> {
    this.editors.close();
    await Promise.all([...this.#running.values()].map((running) => this.#stop(running)));
    this.#worker?.terminate();
  }

  #stop(running: Running): Promise<void> {
    return running.ending ??= running.pid.promise.then((pid) =>
      pid === undefined ? undefined : endProcessTree(pid, "SIGHUP")
    );
  }

  #startWorker(): Worker {
    const worker = new Worker(new URL(WORKER, import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Report>): void => this.#receive(data);
    worker.onerror = (event): void => {
      event.preventDefault();
      this.#worker = undefined;
      for (const id of this.#running.keys()) {
        this.#receive({ id, kind: "failed", reason: event.message });
      }
    };
    return worker;
  }

  #receive(report: Report): void {
    const running = this.#running.get(report.id);
    if (!running) return;
    switch (report.kind) {
      case "started":
        return running.pid.resolve(report.pid);
      case "transcript":
        return running.transcripts.shift()?.(report.transcript);
      case "exit":
        return running.end.resolve(report);
      case "failed":
        this.#stop(running);
        return running.end.reject(new Error(report.reason));
      default:
        running.stream(report);
        return this.order({ id: report.id, kind: "drawn" });
    }
  }
}

export function startService(_link: Link): Service {
  const terminals = new Terminals();
  return {
    handlers: [
      handle(runTerminal, (job, call) => terminals.run(job, call)),
      handle(sendInput, ({ id, input }) => terminals.order({ id, kind: "input", input })),
      handle(readTranscript, (id) => terminals.transcript(id)),
      handle(releaseEditor, ({ ticket, status }) => terminals.editors.release(ticket, status)),
    ],
    observe: (state) => terminals.observe(state),
    shutdown: () => terminals.shutdown(),
  };
}
