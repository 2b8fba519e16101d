/** Kills the real editor, in a real terminal, at random moments of typing and saving. */
import { messageOf } from "../../core/base/user_error.ts";
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { JUTE, Sandbox, Terminal } from "../../tests/e2e/terminal.ts";
import type { Random } from "../vimdiff/random.ts";
import type { FaultRecord } from "./record.ts";

/** What was on the screen this long before the kill must come back. */
const PROMISED_MILLISECONDS = 1000;
/** Spelled so that the key behind it cannot make it Alt. */
const ESCAPE = "\x1b[27u";
const LINE = "a line that was there before, with é and 日\n";
const LINE_COUNTS: readonly number[] = [1, 100, 100, 10_000, 150_000];

interface Round {
  readonly original: string;
  /** A second hard link makes the editor write in place. */
  readonly linked: boolean;
  readonly paged: boolean;
  /** Each adds a line, may save, and then pauses. The kill ends the last pause. */
  readonly steps: readonly { readonly saves: boolean; readonly pause: number }[];
}

/** Gives the number of rounds that lost or damaged text. */
export async function soakKills(
  random: Random,
  wanted: number,
  record: FaultRecord,
): Promise<number> {
  const rounds = random.several(wanted, wanted, () => makeRound(random));
  const outcomes = new Map<string, number>();
  let faults = 0;
  const work = async (): Promise<void> => {
    for (let round = rounds.pop(); round; round = rounds.pop()) {
      const outcome = await play(round).catch((fault): string => {
        faults++;
        const { original, linked, paged, steps } = round;
        const keys = steps.map(({ saves, pause }, index) => ({
          keys: keysAt(index, saves),
          pause,
        }));
        record.add(messageOf(fault), { lines: original.length / LINE.length, linked, paged, keys });
        console.log(`${messageOf(fault)}\n  ${JSON.stringify({ ...round, original: undefined })}`);
        return "faults";
      });
      outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    }
  };
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, work));
  const tally = [...outcomes].map(([outcome, count]) => `${count} ${outcome}`);
  console.log(`${wanted} kills: ${faults} faults (${tally.join(", ")})`);
  return faults;
}

function makeRound(random: Random): Round {
  const saving = random.pick([0, 1, 3]);
  return {
    original: LINE.repeat(random.pick(LINE_COUNTS)),
    linked: random.below(4) === 0,
    paged: random.below(3) === 0,
    steps: random.several(1, 16, () => ({
      saves: random.below(4) < saving,
      pause: random.below(random.pick([10, 60, 600])),
    })),
  };
}

function wordAt(index: number): string {
  return `wörd${index}.`;
}

function keysAt(index: number, saves: boolean): string {
  return `o${wordAt(index)}${ESCAPE}${saves ? ":w\r" : ""}`;
}

/** Says how the text came back, or throws. */
async function play(round: Round): Promise<string> {
  using sandbox = new Sandbox({ file: round.original });
  if (round.linked) Deno.linkSync(sandbox.path("file"), sandbox.path("link"));
  const promised = await typeAndKill(sandbox, round);
  const typed = round.original + round.steps.map((_, index) => wordAt(index) + "\n").join("");
  const isVersion = (text: string | undefined): text is string =>
    text !== undefined && text.length >= round.original.length && text.endsWith("\n") &&
    typed.startsWith(text.slice(0, -1));
  const isWhole = isVersion(sandbox.read("file"));
  if (!isWhole) {
    const backup = sandbox.read("file.jute-backup");
    assert(isVersion(backup), "The file is damaged, and there is no whole backup");
    sandbox.write("file", backup);
  }
  const saved = sandbox.read("file") ?? "";
  const messages = await recover(sandbox, isWhole ? ["-r"] : ["-c", "recover!"]);
  const recovered = sandbox.read("recovered");
  assert(isVersion(recovered), `The recovered text was never typed: ${messages}`);
  assert(recovered.length >= saved.length, `Recovery went back behind a save: ${messages}`);
  assert(
    promised === undefined || recovered.includes(promised),
    `${promised} is lost: ${messages}`,
  );
  if (!isWhole) return "restored from a backup";
  if (messages.includes("Not recovered")) return "saved, with an outdated journal kept";
  return recovered === saved ? "with nothing newer than the file" : "recovered";
}

/** Gives the last word that had been on the screen for long enough. */
async function typeAndKill(sandbox: Sandbox, { paged, steps }: Round): Promise<string | undefined> {
  await using jute = new Terminal({
    sandbox,
    args: [...paged ? ["--cmd", "set maxmem=0"] : [], "file"],
  });
  await jute.waitFor("there before");
  jute.type("G:echo 6*7\r");
  await jute.waitFor(/^42$/m);
  const shown: number[] = [];
  for (const [index, { saves, pause }] of steps.entries()) {
    jute.type(keysAt(index, saves));
    await sleep(pause);
    while (shown.length <= index && jute.text.includes(wordAt(shown.length))) {
      shown.push(Date.now());
    }
  }
  const due = shown.findLastIndex((time) => time <= Date.now() - PROMISED_MILLISECONDS);
  jute.kill("SIGKILL");
  return due < 0 ? undefined : wordAt(due);
}

/** Writes what the editor can recover to "recovered", and gives its messages. */
async function recover(sandbox: Sandbox, how: readonly string[]): Promise<string> {
  const [program, ...start] = JUTE;
  const args = [...start, "--headless", "file", ...how, "-c", "w recovered"];
  const { folder: cwd, env } = sandbox;
  const { stderr } = await new Deno.Command(program, { args, cwd, env, clearEnv: true }).output();
  return new TextDecoder().decode(stderr);
}
