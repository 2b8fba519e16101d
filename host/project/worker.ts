/** The thread that runs patterns over files, so that a slow one never holds up a key. */
import { messageOf } from "../../core/base/user_error.ts";
import type { Hit } from "../../core/features/grep/requests.ts";
import { type Job, scan } from "./scan.ts";

export interface Order {
  readonly id: number;
  readonly job: Job;
}

/** The hits, or why there are none. */
export interface Answer {
  readonly id: number;
  readonly result: readonly Hit[] | string;
}

const port = self as unknown as Pick<MessagePort, "onmessage" | "postMessage">;

port.onmessage = async ({ data: { id, job } }: MessageEvent<Order>): Promise<void> => {
  const answer: Answer = { id, result: await scan(job).catch(messageOf) };
  port.postMessage(answer);
};
