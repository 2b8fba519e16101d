import assert from "node:assert/strict";
import { Project } from "../windows/project.ts";

for (
  const [commands, folder] of [
    ["cd x|cd y|cd -", "/work/x"],
    ["sp|lcd x", "/work/x"],
    ["sp|lcd x|wincmd w", "/work"],
    ["sp|lcd x|wincmd w|cd y|wincmd w", "/work/x"],
    ["lcd x|sp|lcd -", "/work"],
    ["sp|lcd x|close", "/work"],
    ["sp|tcd x|wincmd w", "/work/x"],
    ["tabnew|tcd x|tabnew|tabprevious", "/work/x"],
    ["tabnew|tcd x|tabfirst", "/work"],
    ["tcd x|lcd y|cd /z|sp", "/z"],
    ["e x/a|set acd", "/work/x"],
    ["set acd|e x/a|sp ../y/b|wincmd w", "/work/x"],
  ]
) {
  Deno.test(`:${commands} works in ${folder}, and so does the process`, () => {
    let process = "/work";
    const project = new Project({}, { host: { "files.cd": (path) => process = path } });
    assert.deepEqual([project.run(commands).state.world.cwd, process], [folder, folder]);
  });
}
