import { needs } from "../programs.ts";
import assert from "node:assert/strict";
import { findProgram } from "../../host/programs.ts";
import { JUTE, Sandbox, Terminal } from "./terminal.ts";

const FILES = {
  ".gitignore": "out/\n",
  "notes.txt": "a needle here\n",
  "out/main.o": "needle\n",
  "src/main.c": "int main(void) {\n  return needle;\n}\n",
  "src/\x1b]0;evil\x07.c": "needle \x1b[2J\n",
};

Deno.test("the finder marks letters, counts, previews and splits", async () => {
  await using jute = new Terminal({ files: FILES, args: ["notes.txt"] });
  await jute.waitFor("a needle here");
  jute.type("  main");
  await jute.waitFor(/1\/4 [^]*return needle/);
  const { row, column } = jute.find("│ src/main.c");
  assert.notEqual(jute.cell(row, column + 2).fg, jute.cell(row, column + 6).fg);
  jute.type("\x16");
  await jute.waitForAbsence("Files");
  await jute.waitFor(() => jute.text.includes("int main") && jute.text.includes("a needle"));
  assert(!jute.output.includes("\x1b]0;evil"));
});

Deno.test("live grep sees unsaved text, and fills the quickfix list", async () => {
  await using jute = new Terminal({ files: FILES, args: ["notes.txt"] });
  await jute.waitFor("a needle here");
  jute.type("Ounsaved Needle\x03 /needle");
  await jute.waitFor(/notes.txt:1 unsaved Needle[^]*src\/main.c:2 return needle[^]* 4 ─/);
  jute.type("\x11");
  await jute.waitFor("src/main.c|2 col 10| return needle;");
  jute.type("G\r");
  await jute.waitFor("(4 of 4)");
  jute.type("[q");
  await jute.waitFor("(3 of 4): needle ^[[2J");
  assert(!jute.output.includes("\x1b]0;evil"));
});

Deno.test("a runaway pattern is stopped, and the next search works", async () => {
  await using jute = new Terminal({ files: { a: `${"a".repeat(60)}!\n` } });
  await jute.waitFor("NORMAL");
  jute.type(" /(a+)+$");
  await jute.waitFor("took too long");
  jute.type("\x15a!");
  await jute.waitFor(/a:1 .*a!/);
});

Deno.test(
  "results are the same with ripgrep, without it, and with a broken one",
  needs("rg"),
  () => {
    using sandbox = new Sandbox({
      ...FILES,
      ".ignore": "notes.txt\n",
      ".hidden/-dash": "NEEDLES\n",
      "binary": "needle\0",
      "late": `needle\n${"x".repeat(9000)}\0`,
      "wide": new Uint8Array(Buffer.from("\ufeffwide needle\r\n", "utf16le")),
      "~/real/rg": `#!/bin/sh\n'${findProgram("rg")}' "$@" && : > "$HOME/ripgrep-found-some"\n`,
      "~/broken/rg": "#!/bin/sh\necho unknown flag >&2; exit 2\n",
    });
    for (const name of ["real", "broken"]) Deno.chmodSync(sandbox.path(`~/${name}/rg`), 0o755);
    const search = (PATH) => {
      const args = [
        ...JUTE.slice(1),
        "--headless",
        "-c",
        "grep! -i 'ne+dles$|needle'",
        "-c",
        "clist",
      ];
      const env = { ...sandbox.env, PATH };
      const command = new Deno.Command(findProgram(JUTE[0]), {
        args: [...args, "-c", "qa"],
        env,
        cwd: sandbox.folder,
      });
      const { stdout, stderr } = command.outputSync();
      return new TextDecoder().decode(Buffer.concat([stdout, stderr]));
    };
    const plain = search(sandbox.home);
    assert.match(
      plain,
      / 1 late:1.*\n 2 notes.*\n 3 wide:1 col 6.*\n 4 .hidden.*\n 5 .*\n 6 .*\n$/,
    );
    assert.equal(search(sandbox.path("~/real")), plain);
    assert.equal(sandbox.read("~/ripgrep-found-some"), "");
    assert.equal(search(sandbox.path("~/broken")), plain);
  },
);

Deno.test("project-wide replace shows each change before it is made", async () => {
  await using jute = new Terminal({ files: FILES });
  await jute.waitFor("NORMAL");
  jute.type(" Rneedle/pin/\r ");
  await jute.waitFor(/\[ \] notes.txt:1 a needle here[^]*\[x\] src\/main.c:2 return needle→pin;/);
  jute.type("\r:wqa\r");
  assert.equal(await jute.waitForExit(), 0);
  assert.match(jute.sandbox.read("src/main.c"), /return pin;/);
  assert.equal(jute.sandbox.read("notes.txt"), FILES["notes.txt"]);
});

Deno.test("a folder as the argument is explored, edited, and restored from the trash", async () => {
  await using jute = new Terminal({ files: FILES, args: ["."] });
  await jute.waitFor(/out\/\n.*src\/\n.*\.gitignore\n.*notes.txt\n/);
  jute.type("ddGddgg\rp:w\r");
  await jute.waitFor(/delete out\/[^]*move +notes.txt → src\/notes.txt/);
  assert.equal(jute.sandbox.read("notes.txt"), FILES["notes.txt"]);
  jute.type("y");
  await jute.waitFor("Applied 2 changes");
  assert.equal(jute.sandbox.read("src/notes.txt"), FILES["notes.txt"]);
  assert.equal(jute.sandbox.read("~/.local/share/Trash/files/out/main.o"), "needle\n");
  jute.type("-:trash\rout\r:q\r");
  assert.equal(await jute.waitForExit(), 0);
  assert.equal(jute.sandbox.read("out/main.o"), "needle\n");
  assert(!jute.output.includes("\x1b]0;evil"));
});

Deno.test("a pin follows a rename, and is there at the next start", async () => {
  using sandbox = new Sandbox(FILES);
  await using first = new Terminal({ sandbox, args: ["notes.txt"] });
  await first.waitFor("a needle here");
  first.type(" hjp");
  await first.waitFor("2 notes.txt");
  first.type("q eciwplans\x03:w\ry:q\r");
  await first.waitFor(/a needle here[^]*plans.txt/);
  first.type(":q\r");
  await first.waitForExit();
  await using second = new Terminal({ sandbox });
  await second.waitFor("NORMAL");
  second.type("\x1b[50;5u");
  await second.waitFor(/a needle here[^]*plans.txt/);
});
