import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { Machine, onUnix, onWindows, platform } from "./platform.ts";

Deno.test("a save keeps each file's encoding, line ends and stray bytes", async () => {
  const tails = {
    "dos.txt": [13, 10, 98, 13, 10],
    "stray.txt": [0xc3, 0xa9, 0xc3, 0xa9, 0xff, 0, 10],
    "naïve 漢.txt": [10, 98],
    "latin.txt": [99, 97, 102, 0xe9, 32, 99, 114, 0xe8, 109, 101, 10],
  };
  using machine = new Machine({ "wide.txt": Uint8Array.of(0xff, 0xfe, 97, 0, 10, 0) });
  for (const [name, tail] of Object.entries(tails)) machine.write(name, Uint8Array.of(97, ...tail));
  await machine.run([], "args *.txt", "argdo 1s/^a/z/ | write", "write ++p sub/new.txt");
  for (const [name, tail] of Object.entries(tails)) {
    assert.deepEqual(machine.bytes(name), [122, ...tail], name);
  }
  assert.deepEqual(machine.bytes("wide.txt"), [0xff, 0xfe, 122, 0, 10, 0]);
  assert.deepEqual(machine.bytes("sub/new.txt"), machine.bytes("wide.txt"));
  assert.equal(readdirSync(machine.folder).length, 6);
});

Deno.test("a large file is read, searched and saved whole", async () => {
  const lines = "a line of the log, with é in it\n".repeat(1_200_000);
  using machine = new Machine({ "big.log": `${lines}needle\n` });
  const said = await machine.run(["big.log"], "/needle/s//pin/", "echo line('.')", "write");
  assert(said.includes("1200001"), said.join("\n"));
  assert(machine.read("big.log") === `${lines}pin\n`);
});

Deno.test(":w! leaves a read-only file read-only, and a hard link linked", async () => {
  using machine = new Machine({ "sub/locked.txt": "one\n", "sub/a.txt": "one\n" });
  Deno.chmodSync(machine.path("sub/locked.txt"), 0o444);
  Deno.linkSync(machine.path("sub/a.txt"), machine.path("sub/b.txt"));
  await machine.run(["sub/locked.txt"], "s/one/two/", "w!", "e sub/a.txt", "s/one/three/", "w");
  assert.deepEqual([machine.read("sub/locked.txt"), machine.read("sub/b.txt")], [
    "two\n",
    "three\n",
  ]);
  assert.equal(Deno.statSync(machine.path("sub/locked.txt")).mode & 0o222, 0);
});

Deno.test("a link leads to the buffer of its file", onUnix, async () => {
  using machine = new Machine({ "a.txt": "one\n" });
  Deno.symlinkSync("a.txt", machine.path("link"));
  assert.equal((await machine.run(["a.txt"], "edit link", "echo bufnr('%')")).at(-1), "1");
});

Deno.test("a name in other letters leads to the same buffer", onWindows, async () => {
  using machine = new Machine({ "a.txt": "one\n" });
  assert.equal((await machine.run(["a.txt"], "edit A.TXT", "echo bufnr('%')")).at(-1), "1");
});

Deno.test(
  "wildcards in arguments are expanded, and a root keeps its slash",
  onWindows,
  async () => {
    using machine = new Machine({ "a.txt": "", "B.TXT": "", "c.md": "", "[id]/d.md": "" });
    const said = await machine.run(
      ["*.txt", "[id]\\?.md"],
      "echo join(argv())",
      "edit C:\\absent.txt",
      "echo expand('%:p:h')",
    );
    assert(said.includes("B.TXT a.txt [id]/d.md"), said.join("\n"));
    assert.equal(said.at(-1), "C:/");
  },
);

Deno.test("a save keeps extended attributes and the ACL", {
  ignore: !platform.name.startsWith("macos"),
}, async () => {
  using machine = new Machine({ "a.txt": "one\n" });
  await machine.execute(["/usr/bin/xattr", "-w", "org.example.note", "kept", "a.txt"]);
  await machine.execute(["/bin/chmod", "+a", "everyone allow read", "a.txt"]);
  await machine.run(["a.txt"], "s/one/two/", "write");
  const { stdout } = await machine.execute(["/bin/ls", "-le@", "a.txt"]);
  assert.match(stdout, /org\.example\.note[^]*everyone allow read/);
});

Deno.test("the explorer renames in a folder that is being watched", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `old${index}.txt`);
  using machine = new Machine(Object.fromEntries(names.map((name) => [name, name])));
  await using jute = machine.open("old0.txt");
  await jute.waitFor("NORMAL");
  jute.type(" e");
  await jute.waitFor("old11.txt");
  jute.type(":%s/old/new/\r:w\r");
  await jute.waitFor("→ new0.txt");
  jute.type("y");
  await jute.waitFor("Applied 30 changes");
  assert.deepEqual(names.map((name) => machine.read(name.replace("old", "new"))), names);
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
});
