import { needs } from "../programs.ts";
import assert from "node:assert/strict";
import { TABLE } from "../../host/arguments.ts";
import { findProgram } from "../../host/programs.ts";
import { shellFiles } from "../../tools/release/shell_files.ts";

const [bash, zsh, fish, man] = Object.values(shellFiles("jute 1.2.3"));

function output(program, ...args) {
  const home = Deno.makeTempDirSync();
  const options = { args, env: { HOME: home }, clearEnv: true };
  const { stdout, stderr } = new Deno.Command(findProgram(program), options).outputSync();
  Deno.removeSync(home, { recursive: true });
  assert.equal(new TextDecoder().decode(stderr), "");
  return new TextDecoder().decode(stdout);
}

Deno.test("the man page and zsh's completion name every flag", () => {
  for (const { name } of TABLE) {
    assert.match(man.replaceAll("\\-", "-"), new RegExp(`^\\\\fB(?:-., )?${name}\\b`, "m"));
    assert.match(zsh, new RegExp(`'\\*?${name}\\[`));
  }
});

Deno.test("bash completes flags, but not after -- or as a command", needs("bash"), () => {
  const complete = (...words) =>
    output(
      "bash",
      "-c",
      `${bash}\nCOMP_WORDS=("$0" "$@"); COMP_CWORD=$#; _jute; echo "\${COMPREPLY[*]}"`,
      "jute",
      ...words,
    );
  assert.equal(complete("--he"), "--headless --health --help\n");
  assert.equal(complete("--", "--he"), "\n");
  assert.equal(complete("-c", "-"), "\n");
});

Deno.test("fish completes a flag with its help", needs("fish"), () => {
  const offered = output("fish", "--no-config", "-c", `${fish}\ncomplete -C 'jute --vers'`);
  assert.equal(offered, "--version\tPrint the version\n");
});
