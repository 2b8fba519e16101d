/** The thread that checks spelling, so that loading a dictionary never holds up a key. */
import { messageOf } from "../../core/base/user_error.ts";
import { Speller } from "./speller.ts";

export interface Order {
  readonly id: number;
  readonly method: keyof Speller;
  readonly params: unknown;
}

export interface Answer {
  readonly id: number;
  readonly value?: unknown;
  readonly problem?: string;
}

const port = self as unknown as Pick<MessagePort, "onmessage" | "postMessage">;
const speller = new Speller();

async function answer({ id, method, params }: Order): Promise<Answer> {
  try {
    return { id, value: await speller[method](params as never) };
  } catch (error) {
    return { id, problem: messageOf(error) };
  }
}

/** One order at a time, so that a dictionary is loaded once. */
let queue = Promise.resolve();

port.onmessage = ({ data }: MessageEvent<Order>): void => {
  queue = queue.then(async () => port.postMessage(await answer(data)));
};
