import assert from "node:assert/strict";
import { spellKeys } from "../../../core/engine/keys/key.ts";
import { replay } from "../replay.ts";

const folder = new URL("./cases/", import.meta.url);

for (const { name } of Deno.readDirSync(folder)) {
  if (!name.endsWith(".jsonl")) continue;
  Deno.test(`agrees with Vim: ${name}`, () => {
    const lines = Deno.readTextFileSync(new URL(name, folder)).trimEnd().split("\n");
    const mismatches = lines.map((line) => JSON.parse(line)).flatMap(({ text, keys, want }) => {
      const got = replay(text, keys);
      return got === want ? [] : [{ keys: spellKeys([...keys]), text, want, got }];
    });
    assert.deepEqual(mismatches, []);
  });
}
