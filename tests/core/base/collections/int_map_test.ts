import { deepEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { IntMap } from "../../../../core/base/collections/int_map.ts";

const edits = fc.array(fc.tuple(
  fc.oneof(fc.nat(40), fc.nat(40_000)),
  fc.option(fc.nat(2), { nil: undefined }),
));
const edited = (map, list) => list.reduce((map, [key, value]) => map.set(key, value), map);

Deno.test("the differences of two maps are the keys at which they differ, ascending", () => {
  const property = fc.property(edits, edits, edits, (shared, left, right) => {
    const base = edited(IntMap.empty, shared), a = edited(base, left), b = edited(base, right);
    const keys = [...new Set([...shared, ...left, ...right].map(([key]) => key))];
    const differing = keys.filter((key) => a.get(key) !== b.get(key)).sort((x, y) => x - y);
    deepEqual(a.differences(b), differing);
  });
  fc.assert(property, { seed: 1 });
});
