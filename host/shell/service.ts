import { listFolder } from "../../core/vim/cmdline/file_candidates.ts";
import { handle, type Link, type Service } from "../../core/engine/service.ts";
import { captureOutput, runInTerminal } from "../../core/vim/shell/requests.ts";
import { entriesOf } from "../files/entries.ts";
import { IS_WINDOWS } from "../folders.ts";
import { capture, runVisibly } from "./process.ts";

const TERMINAL = IS_WINDOWS ? "CONIN$" : "/dev/tty";
const SCREEN = IS_WINDOWS ? "CONOUT$" : "/dev/tty";

export function startService(link: Link): Service {
  return {
    handlers: [
      handle(captureOutput, (job, { signal }) => capture(job, signal)),
      handle(runInTerminal, (job) =>
        link.lendTerminal(async (): Promise<number> => {
          const interactive = !link.state().world.headless;
          const watched = interactive && job.waitForEnter;
          if (watched) await say(`:!${job.command?.text.replace(/\p{Cc}/gu, "?")}\n`);
          const status = await runVisibly(job, interactive);
          if (watched) await waitForEnter(status);
          return status;
        })),
      handle(listFolder, (folder) => entriesOf(folder)),
    ],
  };
}

async function say(text: string): Promise<void> {
  let bytes = new TextEncoder().encode(text);
  using terminal = Deno.stdout.isTerminal() ? undefined : await Deno.open(SCREEN, { write: true });
  while (bytes.length > 0) bytes = bytes.subarray(await (terminal ?? Deno.stdout).write(bytes));
}

/** Leaves the command's output in view until the user has read it. */
async function waitForEnter(status: number): Promise<void> {
  const outcome = status === 0 ? "" : `shell returned ${status}\n`;
  await say(`\n${outcome}Press Enter to continue`);
  const terminal = await Deno.open(TERMINAL).catch((): undefined => undefined);
  try {
    await (terminal ?? Deno.stdin).read(new Uint8Array(1024));
  } finally {
    terminal?.close();
  }
}
