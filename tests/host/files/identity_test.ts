import assert from "node:assert/strict";
import { stampOf } from "../../../host/files/stat.ts";
import { Sandbox } from "../../e2e/terminal.ts";

Deno.test("files whose numbers are too large for a double are still told apart, and known again", () => {
  using sandbox = new Sandbox({ "a.txt": "", "b.txt": "" });
  const isWindows = Deno.build.os === "windows";
  if (!isWindows) Deno.symlinkSync("a.txt", sandbox.path("other name"));
  const [a, again, b] = ["a.txt", isWindows ? "A.TXT" : "other name", "b.txt"]
    .map((name) => sandbox.path(name))
    .map((path) => stampOf({ ...Deno.statSync(path), ino: 2 ** 60 }, path).identity);
  assert.equal(a, again);
  assert.notEqual(a, b);
});
