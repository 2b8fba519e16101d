import { messageOf } from "../core/base/user_error.ts";
import { LANGUAGES } from "../core/workbench/languages/table.ts";
import { Analyst } from "./analyst.ts";
import type { Answer, Job, Start } from "./protocol.ts";

const port = self as unknown as {
  onmessage: (event: MessageEvent<Start | Job>) => void;
  postMessage: (answer: Answer) => void;
};

let analyst: Analyst;

async function answer({ id, name, args }: Job): Promise<Answer> {
  try {
    return { id, value: await Reflect.apply(analyst[name], analyst, args) };
  } catch (error) {
    const message = messageOf(error);
    // A trap or an overflow of the stack leaves the WebAssembly memory half changed.
    const corrupts = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    return corrupts ? { fatal: message } : { id, error: message };
  }
}

/** Deno would print an uncaught error in the middle of the screen. */
function giveUp(event: Event, error: unknown): void {
  event.preventDefault();
  port.postMessage({ fatal: String(error) });
}

addEventListener("error", (event) => giveUp(event, event.error));
addEventListener("unhandledrejection", (event) => giveUp(event, event.reason));

port.onmessage = async ({ data }): Promise<void> => {
  if ("languages" in data) analyst = new Analyst([...data.languages, ...LANGUAGES], data.deadline);
  else port.postMessage(await answer(data));
};
