/** How long work may go on, turn after turn, before the terminal is looked at. */
const MILLISECONDS = 25;
/** While there is work, Deno polls the terminal once in 61 turns. A short timer is no surer. */
const TURNS_WITH_A_POLL = 64;

let lookedAt = 0;

function immediate(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Lets other work run, and now and then passes enough empty turns for keys to be read. */
export async function nextTurn(): Promise<void> {
  await immediate();
  if (performance.now() - lookedAt < MILLISECONDS) return;
  lookedAt = performance.now();
  for (let turn = 1; turn < TURNS_WITH_A_POLL; turn++) await immediate();
}
