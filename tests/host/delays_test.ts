import { deepEqual } from "node:assert/strict";
import { Delays } from "../../host/delays.ts";

Deno.test("delays end in the order of their times, but for those cancelled", async () => {
  const ended = [];
  const { promise, resolve } = Promise.withResolvers();
  const delays = new Delays((id) => {
    ended.push(id);
    if (id === 1) delays.start(5, 1);
    if (id === 5) resolve();
  });
  delays.start(4, 3_600_000);
  delays.start(2, 1);
  delays.start(3, 10);
  delays.start(1, 30);
  delays.cancel(2);
  await promise;
  delays.stop();
  deepEqual(ended, [3, 1, 5]);
});
