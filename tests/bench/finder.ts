/** Times the finder in a real terminal, from a key to the frame that has its results. */
import { join } from "node:path";
import { Sandbox, Terminal } from "../e2e/terminal.ts";
import { median, printTable } from "./measure.ts";

const WORDS = (
  "account buffer client driver engine format graph handler index journal kernel layout model " +
  "network option parser query render socket table update vector window export yield zone"
).split(" ");
const ENDINGS = ["ts", "rs", "py", "c", "md", "json", "test.ts"];
const FILES_IN_A_FOLDER = 20;
const QUERIES = ["e", "parser", "srcnetsock", "kernel table.rs", "zqzq"];
const ROUNDS = 5;
const TARGET = 50;

function plant(root, count) {
  const word = (number) => WORDS[Math.floor(number) % WORDS.length];
  Deno.writeTextFileSync(join(root, ".gitignore"), "*.o\n*.log\n/build/\nnode_modules/\n");
  for (let file = 1, folder; file < count; file++) {
    const number = Math.floor(file / FILES_IN_A_FOLDER);
    if (!folder || file % FILES_IN_A_FOLDER === 0) {
      const [one, two] = [word(number), word(number / WORDS.length)];
      folder = join(root, "packages", `${one}-${Math.floor(number / 676)}`, "src", two);
      Deno.mkdirSync(folder, { recursive: true });
    }
    const name = `${word(file * 7)}_${word(file / 31)}${file % 100}.${ENDINGS[file % 7]}`;
    Deno.writeFileSync(join(folder, name), new Uint8Array());
  }
}

/** The milliseconds from typing `keys` to a whole frame with that query and a final count. */
function timeKeys(jute, keys, query, count) {
  const isShown = () =>
    !jute.xterm.modes.synchronizedOutputMode && jute.text.includes(`/${count} `) &&
    jute.text.includes(`> ${query.padEnd(20)}`);
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const timer = setTimeout(() => reject(new Error(`No results:\n${jute.text}`)), 120_000);
    const listener = jute.xterm.onWriteParsed(() => {
      const time = performance.now() - start;
      if (!isShown()) return;
      clearTimeout(timer);
      listener.dispose();
      resolve(time);
    });
    jute.type(keys);
  });
}

async function timeQuery(jute, query, count) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const typed of query.matchAll(/ ?./g)) {
      const upTo = query.slice(0, typed.index + typed[0].length);
      times.push(await timeKeys(jute, typed[0], upTo, count));
    }
    await timeKeys(jute, "\x15", "", count);
  }
  return times;
}

export async function run([files = "200000"]) {
  const count = Number(files);
  if (!Number.isInteger(count) || count < 1) throw new Error(`${files} is no number of files`);
  using sandbox = new Sandbox();
  plant(sandbox.folder, count);
  await using jute = new Terminal({ sandbox, args: ["--clean"] });
  await jute.waitFor("NORMAL");
  console.log(`Reading ${count} files: ${Math.round(await timeKeys(jute, "  ", "", count))} ms\n`);
  const rows = [];
  for (const query of QUERIES) {
    const times = await timeQuery(jute, query, count);
    rows.push([query, median(times), Math.max(...times)]);
  }
  printTable(
    ["Query, key by key", "Median ms", "Slowest ms"],
    rows.map(([query, ...times]) => [query, ...times.map((time) => time.toFixed(1))]),
  );
  if (rows.some(([, middle]) => middle >= TARGET)) throw new Error(`a median is over ${TARGET} ms`);
}
