import { deepEqual, equal, match, notEqual, ok } from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { JUTE, type Launch, Terminal } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };
const COMMAND = JUTE.map((word) => `'${word}'`).join(" ");

const numbered = (count: number) =>
  Array.from({ length: count }, (_, n) => `line ${n + 1} ${"abcdefgh"[n % 8].repeat(50)}\n`).join(
    "",
  );

async function editing(text: string, launch: Launch = {}): Promise<Terminal> {
  const jute = new Terminal({ files: { "a.txt": text }, args: ["--clean", "a.txt"], ...launch });
  await jute.waitFor("NORMAL");
  return jute;
}

async function saved(jute: Terminal): Promise<string | undefined> {
  jute.type("\x1b:wq\r");
  equal(await jute.waitForExit(), 0);
  return jute.sandbox.read("a.txt");
}

function assertRestored(jute: Terminal): void {
  const { bracketedPasteMode, mouseTrackingMode, sendFocusMode, wraparoundMode } = jute.xterm.modes;
  deepEqual(
    [jute.onAlternateScreen, bracketedPasteMode, mouseTrackingMode, sendFocusMode, wraparoundMode],
    [false, false, "none", false, true],
  );
}

/** An interactive shell, for job control and for looking at the terminal afterwards. */
async function shell(files: Record<string, string>): Promise<Terminal> {
  const terminal = new Terminal({ files, command: ["/bin/sh", "-i"], env: { PS1: "ready> " } });
  await terminal.waitFor("ready>");
  return terminal;
}

Deno.test("the screen has numbers, a status line, Nord's colours and a cursor for each mode", async () => {
  await using jute = await editing("one\n\ttwo\x1b[2J\n");
  ok(jute.onAlternateScreen);
  deepEqual(jute.lines.slice(0, 3), ["    1 one", "    1     two^[[2J", "~"]);
  match(jute.lines[22], /^ NORMAL {2}a\.txt .* 1:1$/);
  deepEqual([jute.cellOf("two").fg, jute.cellOf("two").bg], ["#d8dee9", "#2e3440"]);
  ok(jute.output.includes("\x1b[2 q"));
  jute.type("A!");
  await jute.waitFor(/INSERT {2}a\.txt \[\+\] .* 1:5/);
  deepEqual(jute.cursor, { row: 0, column: 10 });
  ok(jute.output.includes("\x1b[6 q"));
  jute.type("\x1b");
  await jute.waitFor("NORMAL");
  equal(await saved(jute), "one!\n\ttwo\x1b[2J\n");
  assertRestored(jute);
});

Deno.test("it follows the terminal's size, down to one cell and back", async () => {
  await using jute = await editing("abcdefghijklmnopqrstuvwxyz\n");
  jute.resize(20, 6);
  await jute.waitFor(() => jute.lines[1] === "      opqrstuvwxyz" && /NORMAL/.test(jute.lines[4]));
  jute.resize(1, 1);
  jute.type("$");
  await jute.waitFor(() => jute.cell(0, 0).text === "z");
  jute.type("x");
  await jute.waitFor(() => jute.cell(0, 0).text === "y");
  jute.resize(60, 10);
  await jute.waitFor(() => jute.lines[0] === "    1 abcdefghijklmnopqrstuvwxy");
  match(jute.lines[8], /NORMAL/);
});

Deno.test("a key sends little, and scrolling a line sends about a line", async () => {
  await using jute = await editing(numbered(100));
  jute.type("10G");
  await jute.waitFor("10:1");
  jute.output = "";
  jute.type("\x05");
  await jute.waitFor("line 23");
  ok(jute.output.length < 300, jute.output);
  jute.output = "";
  jute.type("l");
  await jute.waitFor("10:2");
  ok(jute.output.length < 100, jute.output);
  jute.type("L");
  await jute.waitFor("20:1");
  jute.output = "";
  jute.type("j");
  await jute.waitFor("line 24");
  // Here the cursor's line moves too, and the relative numbers stay while the text scrolls.
  ok(jute.output.length < 700, jute.output);
  deepEqual(jute.lines.slice(0, 2).map((line) => line.slice(0, 12)), [
    "   18 line 3",
    "   17 line 4",
  ]);
});

Deno.test("starting a worker leaves the screen whole", async () => {
  await using jute = await editing("", {
    files: { "a.c": "int a;\n\n" },
    args: ["--clean", "a.c"],
  });
  await jute.waitFor(() => jute.cellOf("int").fg !== jute.cellOf("a;").fg);
  match(jute.lines[22], /^ NORMAL {2}a\.c/);
  equal(jute.lines[5], "~");
});

Deno.test("a paste is text, not indented, and one undo step", async () => {
  await using jute = await editing("  x\n");
  jute.type("A");
  jute.paste("a\r  b\r\n:q!\r");
  await jute.waitFor(":q!");
  jute.type("\x1b:w\r");
  await jute.waitFor(() => jute.sandbox.read("a.txt") === "  xa\n  b\n:q!\n\n");
  jute.type("u");
  jute.paste("dd");
  match((await saved(jute))!, /^ {2}(xdd|ddx)\n$/);
});

Deno.test("keyboard protocols, quick Esc and late replies give the keys that were meant", async () => {
  await using jute = await editing("one\ntwo\n");
  jute.type(
    "ia b\x1b[119;5u\x1b[?62;22c\x1b]11;rgb:0/0/0\x1b\\\x1b[27;2;67~\x1b[13;2ué\x1bjA!\x1b[27u",
  );
  equal(await saved(jute), "a C\néone\ntwo!\n");
});

Deno.test("no key of Jute's own takes a quick Esc and a letter from Vim", async () => {
  await using jute = await editing("one\n");
  jute.type("v\x1bi1\x1b\x1botwo");
  equal(await saved(jute), "1one\ntwo\n");
});

Deno.test("a bound Alt key is one key", async () => {
  await using jute = await editing("one\n");
  jute.type(":inoremap <A-x> alt\rA\x1bx\x1b0x");
  equal(await saved(jute), "nealt\n");
});

Deno.test("the mouse clicks, drags and scrolls", async () => {
  await using jute = await editing(numbered(100));
  jute.click(2, 8);
  await jute.waitFor("3:3");
  jute.mouse(0, 0, 6);
  jute.mouse(32, 1, 10);
  jute.mouse(0, 1, 10, true);
  await jute.waitFor("VISUAL");
  equal(jute.cell(0, 20).bg, "#4c566a");
  jute.type("d");
  jute.mouse(65, 5, 20);
  await jute.waitFor(() => jute.lines[0].includes("line 5"));
  match((await saved(jute))!, /^2 b+\nline 3/);
});

Deno.test("NO_COLOR sends no colour, and a selection still shows", async () => {
  await using jute = await editing("one two\n", { env: { NO_COLOR: "1" } });
  jute.type("ve");
  await jute.waitFor(() => jute.cellOf("one").inverse);
  ok(!jute.cellOf("two").inverse && !/[[;][34]8;[25];/.test(jute.output));
});

Deno.test("themes switch, a user's own too, and a broken one changes nothing", async () => {
  const files = {
    "a.txt": "one\ntwo\n",
    "~/.config/jute/themes/mine.toml": '[palette]\nbackground = "#010203"\n',
    "~/.config/jute/themes/broken.toml": '[styles]\ncomment = "bleu"\n',
  };
  await using jute = await editing("", { files, args: ["a.txt"] });
  jute.type(":colorscheme paper\r");
  await jute.waitFor(() => jute.cellOf("two").bg === "#faf9f5");
  jute.type(":set theme=mine\r");
  await jute.waitFor(() => jute.cellOf("two").bg === "#010203");
  jute.type(":colorscheme broken\r");
  await jute.waitFor('"bleu"');
  equal(jute.cellOf("two").bg, "#010203");
});

Deno.test(":about and :perf toggle, and :rain falls until a key, leaving the text alone", async () => {
  await using jute = await editing("drop\n");
  jute.type(":about\r");
  await jute.waitFor(/Runtime +Deno \d/);
  jute.type(":about\r:perf\r");
  await jute.waitForAbsence("Runtime");
  jute.type("l");
  await jute.waitFor(/flush +\d+\.\d\d/);
  jute.type(":perf\r:rain\r");
  await jute.waitFor(() => jute.lines[0] === "" && /[drop]/.test(jute.lines[21]));
  jute.type("x");
  await jute.waitFor(() => jute.lines[0] === "    1 drop");
  equal(await saved(jute), "drop\n");
});

Deno.test("Ctrl-Z gives the shell its terminal, and fg takes it back", unix, async () => {
  await using jute = await shell({ "a.txt": "one\n" });
  jute.type(`${COMMAND} --clean a.txt\r`);
  await jute.waitFor("NORMAL");
  jute.type("x\x1a");
  await jute.waitFor(/Stopped|suspended/);
  assertRestored(jute);
  jute.type("fg\r");
  await jute.waitFor("1 ne");
  jute.type("x:wq\r");
  await jute.waitFor(() => jute.sandbox.read("a.txt") === "e\n");
});

Deno.test("a chord means what it does in the mode that the keys before it lead to", async () => {
  await using jute = new Terminal({ files: { "a.txt": "one\n" } });
  await jute.waitFor("NORMAL");
  // Esc and o make Alt-o.
  jute.type(":nnoremap <A-o> x\r:e a.txt\rA!\x1botwo\x1b:w\r");
  await jute.waitFor("written");
  equal(jute.sandbox.read("a.txt"), "one!\ntwo\n");
  // Ctrl-Shift-P, then Shift-Enter.
  jute.type("\x1b[112;6u\x1b[13;2u");
  await jute.waitFor("1 a.txt");
});

Deno.test("a suspended editor can be killed", unix, async () => {
  await using jute = await shell({ "a.txt": "one\n" });
  jute.type(`${COMMAND} --clean a.txt\r`);
  await jute.waitFor("NORMAL");
  jute.type("\x1a");
  await jute.waitFor(/Stopped|suspended/);
  jute.type("kill %1; bg; wait %1; echo status $?\r");
  await jute.waitFor("status 137");
  assertRestored(jute);
});

for (const signal of ["SIGTERM", "SIGALRM"] as const) {
  Deno.test(`${signal} restores the screen and the terminal's modes`, unix, async () => {
    await using jute = await shell({ "a.txt": "one\n" });
    const start = `sh -c 'echo $$ >pid; exec "$@"' sh ${COMMAND} --clean a.txt`;
    jute.type(`stty -g >before; ${start}; echo status $?; stty -g >after\r`);
    await jute.waitFor("NORMAL");
    jute.type("x");
    await jute.waitFor("[+]");
    Deno.kill(Number(jute.sandbox.read("pid")), signal);
    await jute.waitFor(() => jute.sandbox.read("after") && /status \d/.test(jute.text));
    equal(jute.sandbox.read("after"), jute.sandbox.read("before"));
    notEqual(/status (\d+)/.exec(jute.text)![1], "0");
    assertRestored(jute);
  });
}

Deno.test("an uncaught exception restores the terminal before it is printed", async () => {
  const script = `import { Screen } from "${import.meta.resolve("../../tui/mod.ts")}";
    new Screen("0", () => {});
    setTimeout(() => { throw new Error("out of" + " the blue"); });`;
  const config = fileURLToPath(import.meta.resolve("../../deno.json"));
  const command = [Deno.execPath(), "run", "-A", "--config", config, "crash.js"];
  await using jute = new Terminal({ files: { "crash.js": script }, command });
  equal(await jute.waitForExit(), 1);
  ok(jute.output.includes("\x1b[?1049h"));
  match(jute.text, /out of the blue/);
  assertRestored(jute);
});

Deno.test("text from a pipe is edited with keys from the terminal", unix, async () => {
  await using jute = await shell({});
  jute.type(`echo piped | ${COMMAND} --clean -\r`);
  await jute.waitFor("1 piped");
  jute.type("x:wq out\r");
  await jute.waitFor(() => jute.sandbox.read("out") === "iped\n");
});

Deno.test("a child that is lent the terminal gets all that is typed", unix, async () => {
  await using jute = await editing("one\n");
  jute.type(':!echo "waiting"$((1+1)) >&2; head -n 1 >got\r');
  await jute.waitFor("waiting2");
  jute.type("for the child\r");
  await jute.waitFor(() => jute.sandbox.read("got") === "for the child\n");
});
