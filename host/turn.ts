/** How long work may go on, turn after turn, before the terminal is looked at. */
const MILLISECONDS = 25;

let lookedAt = 0;

/**
 * Lets other work run. Deno polls the terminal only once in some sixty turns of `setImmediate`, and
 * a timer wastes a millisecond or two, so this takes a timer now and then.
 */
export async function nextTurn(): Promise<void> {
  if (performance.now() - lookedAt < MILLISECONDS) {
    return await new Promise((resolve) => setImmediate(resolve));
  }
  await new Promise((resolve) => setTimeout(resolve, 0));
  lookedAt = performance.now();
}
