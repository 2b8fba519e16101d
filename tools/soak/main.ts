/**
 * Tries to make the editor lose text: kills it while it types and saves, feeds it random keys,
 * and changes a paged file behind its back.
 *
 *   deno task soak [seed=N] [kills=200] [keys=1000000] [mishaps=100] [faults=FILE]
 *
 * Prints each fault with what led to it, adds that to FILE, and exits 1 if there was any.
 */
import { Random } from "../vimdiff/random.ts";
import { soakKeys } from "./keys.ts";
import { soakKills } from "./kills.ts";
import { soakMishaps } from "./mishaps.ts";
import { FaultRecord } from "./record.ts";

const settings: Readonly<Record<string, string | undefined>> = Object.fromEntries(
  Deno.args.map((argument) => argument.split("=")),
);

function count(name: string, usual: number): number {
  const value = Number(settings[name] ?? usual);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  console.error(`soak: ${name} takes a whole number`);
  Deno.exit(2);
}

const seed = count("seed", Date.now() % 1_000_000);
const [keys, kills] = [count("keys", 1_000_000), count("kills", 200)];
const mishaps = count("mishaps", 100);
console.log(`seed ${seed}`);
const record = new FaultRecord(
  settings.faults ?? `soak-${seed}.jsonl`,
  `deno task soak seed=${seed} keys=${keys} kills=${kills} mishaps=${mishaps}`,
);
const faults = soakKeys(new Random(seed), keys, record) +
  await soakMishaps(new Random(seed), mishaps, record) +
  await soakKills(new Random(seed), kills, record);
if (faults > 0) console.log(`The faults are in ${record.path}`);
Deno.exit(faults === 0 ? 0 : 1);
