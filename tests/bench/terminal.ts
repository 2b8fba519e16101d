/** The built-in terminal under a flood, beside Vim's. */
import { findProgram } from "../../host/programs.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { bundledJute, Contestant } from "./contestant.ts";
import { printTable } from "./measure.ts";
import { echoTimes } from "./workloads.ts";

const LINE = "2020-02-03 12:00:00 info  a line of a log, about as long as most of them are\n";

const PATIENCE = 12_000;
/** For an editor that has not got through the keys in that time. */
const UNANSWERED = { "key beside yes (ms)": NaN, "slowest key (ms)": NaN, "Ctrl-C (ms)": NaN };

async function withShell(command, sandbox) {
  const editor = new Contestant(command, "notes", sandbox);
  await editor.shows("TOPLINE");
  await editor.send(":terminal\r").rests(1000);
  return editor;
}

/** Typing in another window while `yes` runs, and then Ctrl-C. */
async function flood(command, sandbox) {
  await using editor = await withShell(command, sandbox);
  editor.send("trap 'echo STOP''PED' INT; yes\r");
  await new Promise((resolve) => setTimeout(resolve, 2000));
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, UNANSWERED));
  return await Promise.race([typeAndStop(editor).catch(() => UNANSWERED), late]);
}

async function typeAndStop(editor) {
  await editor.send("\x17joQ").shows("Q");
  const times = await echoTimes(
    editor,
    100,
    () => new Promise((resolve) => setTimeout(resolve, 20)),
  );
  editor.send("\x1b");
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const stop = await editor.send("\x17k\x03").shows("STOPPED");
  return {
    "key beside yes (ms)": times[50],
    "slowest key (ms)": times.at(-1),
    "Ctrl-C (ms)": stop,
  };
}

async function cat(command, sandbox) {
  await using editor = await withShell(command, sandbox);
  const before = editor.peakMemory;
  const time = await editor.send("cat log; echo END''ED\r").shows("ENDED");
  return {
    "cat (s)": time / 1000,
    "memory before (MB)": before,
    "memory after (MB)": editor.peakMemory,
  };
}

export async function run([megabytes = 100]) {
  using sandbox = new Sandbox({ notes: "TOPLINE\n" });
  const block = LINE.repeat(Math.ceil(2 ** 20 / LINE.length));
  for (let count = 0; count < Number(megabytes); count++) {
    Deno.writeTextFileSync(sandbox.path("log"), block, { append: true });
  }
  const editors = {
    ...findProgram("vim") && { vim: ["vim", "--clean", "-n"] },
    jute: [...bundledJute(), "--clean"],
  };
  const results = [];
  for (const command of Object.values(editors)) {
    results.push({ ...await flood(command, sandbox), ...await cat(command, sandbox) });
  }
  printTable(
    ["", ...Object.keys(editors)],
    Object.keys(results[0]).map((
      name,
    ) => [name, ...results.map((each) => Number.isNaN(each[name]) ? "-" : each[name].toFixed(1))]),
  );
}
