import assert from "node:assert/strict";
import { Project } from "../windows/project.ts";

Deno.test("the first change to a read-only file brings a warning", () => {
  const warnings = (command) =>
    new Project().run(command).type("x").type("x").messages.filter((text) => /changing/.test(text));
  assert.deepEqual(warnings("view a"), ["You are changing a read-only file"]);
  assert.deepEqual(warnings("edit a"), []);
});
