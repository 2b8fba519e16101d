import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { addBuffer } from "../../core/engine/buffer/buffer_list.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { Session } from "../core/harness.ts";
import { printTable, timed } from "./measure.ts";

const lines = (count) => "one two three\n".repeat(count);
const open = (text) => new Session(text, { preset: "jute" });
const typing = (text, keys) => {
  const session = open(text);
  return () => session.type(keys);
};

/** Each takes a size, and gives the work to time. The number is the smaller of the two sizes tried. */
const JOBS = {
  "lines shifted": [20_000, (n) => typing(lines(n), ">G")],
  "lines joined": [20_000, (n) => typing(lines(n), "VGJ")],
  "block rows": [10_000, (n) => typing(lines(n), "<C-v>GIab<Esc>")],
  "matches replaced": [20_000, (n) => typing(lines(n), ":%s/e/EE/g<CR>u")],
  "matches on one line": [20_000, (n) => typing("one ".repeat(n), ":s/e/EE/g<CR>u")],
  ":g lines moved": [3000, (n) => typing(lines(n), ":g/^/m0<CR>")],
  ":normal lines": [5000, (n) => typing(lines(n), ":%normal Ax<CR>")],
  "cursors": [1000, (n) => typing(lines(n), "gBciwxyz<Esc>w.u")],
  "undo steps": [
    2000,
    (n) => typing(lines(n), `:set ul=99999<CR>${"xj".repeat(n)}${"u".repeat(n)}`),
  ],
  "open buffers": [200, (n) => {
    const session = open(lines(9));
    for (let i = 0; i < n; i++) session.state = addBuffer(session.state, Rope.from(lines(9)));
    return () => session.type(":bufdo normal x<CR>");
  }],
  "pasted lines": [100_000, (n) => {
    const [session, text] = [open("").type("i"), lines(n)];
    return () => session.press([{ kind: "paste", text }]).type("<Esc>u");
  }],
};

function bestTime(prepare, size) {
  return Math.min(...[0, 1, 2].map(() => timed(prepare(size))));
}

function heapMegabytes() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return (Deno.memoryUsage().heapUsed / 2 ** 20).toFixed(0);
}

export function run() {
  const rows = Object.entries(JOBS).map(([name, [size, prepare]]) => {
    const [small, large] = [bestTime(prepare, size), bestTime(prepare, size * 10)];
    return [name, String(size), ...[small, large, large / small].map((each) => each.toFixed(1))];
  });
  printTable(["job", "size", "ms", "ms at 10 times", "growth"], rows);
  const session = open(lines(10_000));
  const heap = Array.from({ length: 5 }, () => {
    for (let edit = 0; edit < 20_000; edit += 2) session.type(`${edit % 9973 + 1}Gix<Esc>x`);
    return heapMegabytes();
  });
  console.log(`\nHeap in MB after each 20,000 of 100,000 edits: ${heap.join(", ")}`);
}
