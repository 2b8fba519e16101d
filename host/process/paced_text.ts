import { inUtf8 } from "./output.ts";

const FRAME_MILLISECONDS = 16;
/** With this much unsent, reading stops, which makes a fast program wait. */
const MOST_HELD = 1 << 16;

/** Hands a stream's text over in batches, at most one a frame. */
export async function readPaced(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  deliver: (text: string) => void,
  signal?: AbortSignal,
): Promise<void> {
  let held = "";
  let pause: Promise<void> | undefined;
  const flush = (): void => {
    pause = undefined;
    if (held === "") return;
    const text = held;
    held = "";
    deliver(text);
    pause = new Promise((end) => setTimeout(end, FRAME_MILLISECONDS)).then(flush);
  };
  try {
    for await (const text of inUtf8(stream).pipeThrough(new TextDecoderStream(), { signal })) {
      held += text;
      if (!pause) flush();
      if (held.length >= MOST_HELD) await pause;
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
  if (held !== "") deliver(held);
  held = "";
}
