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
    const fatal = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    return { id, error: error instanceof Error ? error.message : String(error), fatal };
  }
}

port.onmessage = async ({ data }): Promise<void> => {
  if ("languages" in data) analyst = new Analyst(data.languages, data.deadline);
  else port.postMessage(await answer(data));
};
