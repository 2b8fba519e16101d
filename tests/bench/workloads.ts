import { createHash } from "node:crypto";
import { Random } from "../../tools/vimdiff/random.ts";

function cSource(lines) {
  const body = (n) => [
    `/* Counts the values above ${n}. */`,
    `static long above_${n}(const long *values, long length) {`,
    "  long found = 0;",
    "  while (length-- > 0) {",
    `    if (values[length] > ${n}) found++;`,
    '    else note("too small");',
    "  }",
    "  return found;",
    "}",
    "",
  ];
  return ["/* TOPLINE */", ...Array.from({ length: lines / 10 }, (_, n) => body(n)).flat()]
    .join("\n") + "\n/* ENDLINE */\n";
}

function writeLog(path, megabytes) {
  const random = new Random(1);
  using file = Deno.createSync(path);
  const write = (text) => {
    const bytes = new TextEncoder().encode(text);
    for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
    return bytes.length;
  };
  const line = () =>
    `${random.below(2 ** 32).toString(36)} ${random.pick(["TRACE", "NOTE", "NOTE", "NOTE"])} job ` +
    `finished after ${random.below(900)} ms queue=/work/batch/${random.below(9999)} owner=o${
      random.below(999)
    }\n`;
  let size = write("TOPLINE\n");
  while (size < megabytes * 2 ** 20) size += write(Array.from({ length: 8000 }, line).join(""));
  write(`target77 HITLINE\n${"padding\n".repeat(200)}ENDLINE\n`);
}

const TALLY = `function! Bucket(number)
  return 'b' . a:number % 89
endfunction
let tally = {}
for number in range(200000)
  let bucket = Bucket(number)
  let tally[bucket] = get(tally, bucket, 0) + strlen(bucket)
endfor
call setline(1, map(sort(items(tally)), 'join(v:val)'))
`;

export function writeFiles(sandbox, megabytes) {
  sandbox.write("short.c", cSource(2000));
  sandbox.write("long.c", cSource(10_000));
  sandbox.write(
    "line.json",
    `["TOPLINE",${'{"n":54321,"list":["x","y"]},'.repeat(360_000)}"ENDLINE"]\n`,
  );
  sandbox.write("tally.vim", TALLY);
  for (let n = 0; n < 500; n++) sandbox.write(`many/${n}.txt`, "one two\n");
  writeLog(sandbox.path("bulk.log"), 32);
  writeLog(sandbox.path("huge.log"), megabytes);
}

/** The sorted times from a typed letter to its echo. */
export async function echoTimes(editor, count, pause = () => editor.rests(20)) {
  const times = [];
  for (let index = 0; index < count; index++) {
    if (index % 8 === 0 && index > 0) editor.send("\x7f".repeat(8));
    await pause();
    const letter = "WY"[index % 2];
    times.push(await editor.send(letter).shows(letter));
  }
  return times.sort((a, b) => a - b);
}

/** From launch to saved. `saved` lets the runner check that every editor wrote the same. */
function rewriting(name, keys, source = "bulk.log") {
  return async (open, sandbox) => {
    Deno.copyFileSync(sandbox.path(source), sandbox.path("copy.log"));
    await using editor = open("copy.log");
    const time = await editor.shows("TOPLINE") + await editor.send(`${keys}:wq\r`).exits();
    const saved = createHash("sha256").update(Deno.readFileSync(sandbox.path("copy.log"))).digest(
      "hex",
    );
    return { [name]: time, saved };
  };
}

/** Each gives one or more named figures, in milliseconds unless the name says otherwise. */
export const WORKLOADS = {
  async start(open) {
    await using editor = open("short.c");
    const start = await editor.shows("TOPLINE");
    return { start, ready: start + await editor.send("G").shows("ENDLINE") };
  },
  async key(open) {
    await using editor = open("long.c");
    await editor.shows("TOPLINE");
    await editor.send("5004G").rests(1500);
    await editor.send("o").rests(100);
    const times = await echoTimes(editor, 200);
    return { "key": times[100], "key-p99": times[197] };
  },
  async scroll(open) {
    await using editor = open("long.c");
    await editor.shows("TOPLINE");
    await editor.send("5004G").rests(1500);
    return { "scroll (bytes)": await editor.send("\x05").rests(200) };
  },
  async log(open) {
    await using editor = open("huge.log");
    const first = await editor.shows("TOPLINE");
    const end = first + await editor.send("G").shows("ENDLINE");
    await editor.send("gg").rests(500);
    const search = await editor.send("/target\\d\\+\r").shows("HITLINE");
    const memory = editor.peakMemory;
    await editor.send("ggo").rests(1500);
    const key = (await echoTimes(editor, 41))[20];
    return { "open": first, end, search, "memory (MB)": memory, "key in the log": key };
  },
  async scan(open) {
    await using editor = open("bulk.log");
    await editor.shows("TOPLINE");
    await editor.send("G").shows("ENDLINE");
    await editor.send("gg").rests(500);
    return { scan: await editor.send("/\\l\\{6}\\d\\d \\zeH\r").shows("HITLINE") };
  },
  async "long-line"(open) {
    await using editor = open("line.json");
    await editor.shows("TOPLINE");
    await editor.send("A").shows("ENDLINE");
    await editor.rests(1000);
    return { "long-line": (await echoTimes(editor, 7))[3] };
  },
  substitute: rewriting("substitute", ":%s/owner=o\\(\\d\\+\\)/by:\\1/g\r"),
  global: rewriting("global", ":g/TRACE/d _\r"),
  "global-copy": rewriting("global-copy", ":g/TRACE/t.\r"),
  sort: rewriting("sort", ":sort\r"),
  macro: rewriting("macro", "jqa0wciwDONE\x1bA.\x1bjq20000@a"),
  script: rewriting("script", ":source tally.vim\r", "short.c"),
  async bufdo(open) {
    await using editor = open("short.c");
    await editor.shows("TOPLINE");
    await editor.send(":set hidden nomore | args many/*.txt\r").rests(500);
    return { bufdo: await editor.send(":silent bufdo %s/two/three/e\r:qa!\r").exits() };
  },
};
