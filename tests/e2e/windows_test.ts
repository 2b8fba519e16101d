import assert from "node:assert/strict";
import { Terminal } from "./terminal.ts";

const files = { "a.txt": "alpha\n", "b.txt": "bravo\n", "c.txt": "charlie\n" };
const LEFT_DRAG = 32;

Deno.test("-O shows files side by side; the mouse drags the border and moves the focus", async () => {
  await using jute = new Terminal({ files, args: ["-O", "a.txt", "b.txt"] });
  await jute.waitFor(/alpha +│ +1 bravo/);
  jute.mouse(0, 5, 40);
  jute.mouse(LEFT_DRAG, 5, 25);
  jute.mouse(0, 5, 25, true);
  await jute.waitFor(() => jute.lines[5].indexOf("│") === 25);
  jute.click(22, 60);
  jute.type("x:wq\r");
  await jute.waitFor(() => jute.text.includes("alpha") && !jute.text.includes("│"));
  assert.equal(jute.sandbox.read("b.txt"), "ravo\n");
  jute.type(":q\r");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test("-o stacks files; a status line drags, and a tiny terminal loses nothing", async () => {
  await using jute = new Terminal({ files, args: ["-o", "a.txt", "b.txt", "c.txt"] });
  await jute.waitFor("charlie");
  const { row } = jute.find("a.txt");
  jute.mouse(0, row, 30);
  jute.mouse(LEFT_DRAG, 3, 30);
  jute.mouse(0, 3, 30, true);
  await jute.waitFor(() => jute.find("bravo")?.row === 4);
  jute.resize(20, 4);
  jute.type("\x17j");
  await jute.waitFor(() => jute.lines[0].includes("bravo"));
  jute.resize(80, 24);
  await jute.waitFor(() => jute.find("bravo")?.row === 4 && jute.find("charlie"));
});

Deno.test("-p opens tab pages, which keys and clicks choose", async () => {
  await using jute = new Terminal({ files, args: ["-p", "a.txt", "b.txt", "c.txt"] });
  await jute.waitFor(/1 a.txt +2 b.txt +3 c.txt\n.*alpha/);
  jute.type("gt");
  await jute.waitFor("bravo");
  jute.click(0, jute.find("c.txt").column);
  await jute.waitFor("charlie");
});

Deno.test("the buffer picker takes keys in one burst, previews, and opens on a click", async () => {
  await using jute = new Terminal({ files, args: ["a.txt", "b.txt", "c.txt"] });
  await jute.waitFor("alpha");
  jute.type(" bc.t\rx:w\r b");
  await jute.waitFor(/Buffers[^]*│ 1 alpha/);
  assert.equal(jute.sandbox.read("c.txt"), "harlie\n");
  const { row, column } = jute.find("b.txt");
  jute.click(row, column);
  await jute.waitFor("1 bravo");
});

Deno.test("a new user gets from the dashboard to hints, the palette and the undo tree", async () => {
  await using jute = new Terminal();
  await jute.waitFor("Start typing");
  jute.type(" ");
  await jute.waitFor(/P +Find a command/);
  jute.type("\x03ihello\x03");
  await jute.waitFor("hello");
  jute.type(" Pundo tree\r");
  await jute.waitFor(/Undo tree[^]*\+hello/);
  jute.type("j\r");
  await jute.waitFor(() => !/Undo tree|hello/.test(jute.text));
});
