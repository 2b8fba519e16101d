/** Runs the scripts in `cases/`, in Jute and, to show that their answers are right, in Vim. */
import assert from "node:assert/strict";
import { getVariable } from "../../../../core/vim/script/variables.ts";
import { toPlain } from "../../../../core/base/values/convert.ts";
import { needs } from "../../../programs.ts";
import { Session } from "../../harness.ts";

const folder = `${import.meta.dirname}/cases`;
const scripts = [...Deno.readDirSync(folder)].map(({ name }) => {
  const text = Deno.readTextFileSync(`${folder}/${name}`);
  return { name, text, tests: text.match(/(?<=^function )Test_\w+/gm) };
});

for (const { name, text, tests } of scripts) {
  for (const test of tests) {
    Deno.test(test.slice(5).replaceAll("_", " "), () => {
      const session = new Session("", { host: { "script.read": () => text } });
      session.type(`:source ${name}<CR>:call ${test}() | let g:done = 1<CR>`);
      assert.deepEqual(toPlain(getVariable(session.state, "v:errors")), []);
      assert.deepEqual([session.messages, getVariable(session.state, "g:done")], [[], 1]);
    });
  }
}

Deno.test("Vim passes the same cases", needs("vim"), () => {
  const lines = scripts.flatMap(({ name, tests }) => [
    `source ${folder}/${name}`,
    ...tests.map((test) =>
      `enew! | try | call ${test}() | catch | call add(v:errors, '${test}: ' . v:exception) | endtry`
    ),
  ]);
  const path = Deno.makeTempFileSync();
  try {
    Deno.writeTextFileSync(
      path,
      [...lines, `call writefile(v:errors, '${path}')`, "qall!"].join("\n"),
    );
    const args = [
      "-N",
      "-u",
      "NONE",
      "-i",
      "NONE",
      "-n",
      "-es",
      "--cmd",
      "set encoding=utf-8",
      "-S",
      path,
    ];
    new Deno.Command("vim", { args, stdin: "null" }).outputSync();
    assert.equal(Deno.readTextFileSync(path), "");
  } finally {
    Deno.removeSync(path);
  }
});
