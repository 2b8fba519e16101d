/** Edits, saves and undoes in a paged file while another program does what it likes to it. */
import assert from "node:assert/strict";
import { messageOf } from "../../core/base/user_error.ts";
import { Desk } from "../../tests/host/files/desk.ts";
import type { Random } from "../vimdiff/random.ts";
import type { FaultRecord } from "./record.ts";

/** The largest is more than is cached of page files. */
const LINE_COUNTS: readonly number[] = [200, 5000, 80_000];
const STEPS = 24;

/** Each goes to an editor that pages and to one that does not, which must never differ. */
const KEYS: readonly ((random: Random) => string)[] = [
  (random) => `${1 + random.below(100)}%otyped ${random.below(1000)}<Esc>`,
  (random) => `${1 + random.below(100)}%d${random.below(3000)}j`,
  (random) => `${1 + random.below(100)}%y${random.below(3000)}j`,
  (random) => `/line ${random.below(9000)} <CR>x`,
  (random) => `:%s/${random.below(100)} o/é/e<CR>`,
  (random) => `:g/${random.below(100)} of/d<CR>`,
  (random) => random.pick(["p", "u", "uu", "<C-r>", "g-", "Gdgg"]),
  (random) => `:set backupcopy=${random.pick(["yes", "no"])}<CR>:w${random.pick(["", "!"])}<CR>`,
  (random) => random.pick([":checktime<CR>", ":checktime<CR>", ":e!<CR>"]),
];

/** Each takes a number below the file's first size. */
const MISHAPS: Readonly<Record<string, (path: string, at: number) => void>> = {
  append: (path, at) =>
    Deno.writeTextFileSync(path, `added ${at}${at % 2 ? "\n" : ""}`, { append: true }),
  truncate(path: string, at: number): void {
    using file = Deno.openSync(path, { write: true, create: true });
    file.truncateSync(Math.min(at, file.statSync().size));
  },
  rewrite(path: string, at: number): void {
    using file = Deno.openSync(path, { write: true, create: true });
    file.seekSync(Math.min(at, file.statSync().size), Deno.SeekMode.Start);
    file.writeSync(new TextEncoder().encode("rewritten\n".repeat(at % 5000 + 1)));
  },
  replace(path: string, at: number): void {
    Deno.writeTextFileSync(`${path}.new`, "replaced\n".repeat(at % 5000));
    Deno.renameSync(`${path}.new`, path);
  },
  delete(path: string): void {
    Deno.writeTextFileSync(path, "", { append: true });
    Deno.removeSync(path);
  },
};

type Step = { readonly keys: string } | { readonly mishap: string; readonly at: number };

/** Gives the number of rounds in which paging made a difference. */
export async function soakMishaps(
  random: Random,
  wanted: number,
  record: FaultRecord,
): Promise<number> {
  let faults = 0;
  for (let round = 0; round < wanted; round++) {
    const lines = random.pick(LINE_COUNTS);
    const text = Array.from({ length: lines }, (_, line) => `line ${line} of a log, 日\n`).join("");
    const steps = random.several(
      STEPS,
      STEPS,
      (): Step =>
        random.below(4) === 0
          ? { mishap: random.pick(Object.keys(MISHAPS)), at: random.below(text.length) }
          : { keys: random.pick(KEYS)(random) },
    );
    await play(text, steps).catch((fault) => {
      faults++;
      record.add(messageOf(fault), { lines, steps });
      console.log(`${messageOf(fault)}\n  ${JSON.stringify({ lines, steps })}`);
    });
  }
  console.log(`${wanted} paged files: ${faults} faults`);
  return faults;
}

function timeless(message: string | undefined): string | undefined {
  return message?.replace(/(change \d+), .*/, "$1");
}

async function play(text: string, steps: readonly Step[]): Promise<void> {
  using paged = new Desk({ f: text });
  using held = new Desk({ f: text });
  await paged.type(":set maxmem=0 pagedir=.<CR>:e f<CR>");
  await held.type(":e f<CR>");
  const first = paged.state.buffer.text;
  assert(first.store, "The file is not paged");
  for (const [index, step] of steps.entries()) {
    // A file's times cannot tell two writes in one tick of the clock apart.
    if ("mishap" in step) await new Promise((resolve) => setTimeout(resolve, 12));
    for (const desk of [paged, held]) {
      if ("keys" in step) await desk.type(step.keys);
      else MISHAPS[step.mishap](desk.path("f"), step.at);
    }
    const after = `after step ${index + 1}`;
    assert(paged.text === held.text, `The texts differ ${after}`);
    assert.equal(timeless(paged.message), timeless(held.message), `The messages differ ${after}`);
    assert.deepEqual(paged.names(), held.names(), `The folders differ ${after}`);
    if (!held.names().includes("f")) continue;
    const [left, right] = [paged.bytes("f"), held.bytes("f")];
    assert(Buffer.compare(left, right) === 0, `The files differ ${after}`);
  }
  assert(first.equals(text), "The text that was first read has changed");
}
