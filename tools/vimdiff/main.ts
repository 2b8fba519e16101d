/**
 * Compares Jute with the installed Vim on made-up texts and keys, and shrinks each mismatch.
 *
 *   deno task vimdiff [seed=N] [cases=N] [topics=motion,edit] [length=N] [shrink=N] [save=FILE]
 *
 * `length` is the most commands in a case.
 * `save` appends the mismatches in the format of tests/core/vim/cases/. Exits 1 below 99%.
 */
import { spellKeys, textToKeys } from "../../core/engine/keys/key.ts";
import { expand, TOPICS } from "./grammar.ts";
import { Random } from "./random.ts";
import { judge, shrink, type Trial, type Verdict } from "./shrink.ts";
import { makeLines } from "./texts.ts";

const NEEDED_SHARE = 0.99;

function makeTrial(random: Random, topics: readonly string[], length: number): Trial {
  const lines = makeLines(random);
  const start = [`${1 + random.below(lines.length)}G`, `${1 + random.below(24)}|`];
  // Esc ends whatever a failed command left open, so that the next starts in Normal mode.
  const command = (): string => expand(random, random.pick(topics)) + "<Esc>";
  return { lines, commands: [...start, ...random.several(1, length, command)] };
}

/** Prints the three texts from the first line in which the two results differ from the text. */
function show({ text, keys, want, got }: Verdict): void {
  const [lines, vim, jute] = [text, want, got].map((whole) => whole.split("\n"));
  const differs = lines.findIndex((line, index) => line !== vim[index] || line !== jute[index]);
  const first = lines.length > 6 ? Math.max(0, differs - 1) : 0;
  const rows = Object.entries({ text: lines, vim, jute }).map(([name, shown]) =>
    `  ${name.padEnd(4)} ${JSON.stringify(shown.slice(first).join("\n")).slice(0, 200)}`
  );
  console.log([`${spellKeys(textToKeys(keys))}  (from line ${first + 1})`, ...rows].join("\n"));
}

async function compare(settings: Readonly<Record<string, string | undefined>>): Promise<boolean> {
  const seed = Number(settings.seed ?? Date.now() % 1_000_000);
  const random = new Random(seed);
  const topics = settings.topics?.split(",") ?? TOPICS;
  const trials = Array.from(
    { length: Number(settings.cases ?? 1000) },
    () => makeTrial(random, topics, Number(settings.length ?? 5)),
  );
  let [agreed, mismatches, unanswered] = [0, 0, 0];
  const work = async (): Promise<void> => {
    for (let trial = trials.pop(); trial; trial = trials.pop()) {
      const verdict = await judge(trial);
      if (!verdict) unanswered++;
      else if (verdict.got === verdict.want) agreed++;
      else if (mismatches++ < Number(settings.shrink ?? 20)) {
        const small = await shrink(trial, verdict);
        show(small);
        const line = JSON.stringify(small, ["text", "keys", "want"]) + "\n";
        if (settings.save) await Deno.writeTextFile(settings.save, line, { append: true });
      }
    }
  };
  // Vim sleeps after many an error message, so more run than there are cores.
  await Promise.all(Array.from({ length: 3 * navigator.hardwareConcurrency }, work));
  const share = agreed / (agreed + mismatches);
  console.log(
    `seed ${seed}: ${agreed} of ${agreed + mismatches} agree (${(100 * share).toFixed(2)}%); ` +
      `Vim gave no answer to ${unanswered}`,
  );
  return share >= NEEDED_SHARE;
}

try {
  const settings = Object.fromEntries(Deno.args.map((argument) => argument.split("=")));
  Deno.exit(await compare(settings) ? 0 : 1);
} catch (error) {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
  console.error("vimdiff needs Vim: install it, so that `vim` is on PATH.");
  Deno.exit(2);
}
