/**
 * Tries to make the editor lose text: kills it while it types and saves, and feeds it random keys.
 *
 *   deno task soak [seed=N] [kills=200] [keys=1000000]
 *
 * Prints each fault with what led to it, and exits 1 if there was any.
 */
import { Random } from "../vimdiff/random.ts";
import { soakKeys } from "./keys.ts";
import { soakKills } from "./kills.ts";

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
console.log(`seed ${seed}`);
const faults = soakKeys(new Random(seed), keys) + await soakKills(new Random(seed), kills);
Deno.exit(faults === 0 ? 0 : 1);
