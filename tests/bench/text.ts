/** What the editor asks of the rope, change sets and columns on large texts. */
import { ChangeBuilder, ChangeSet } from "../../core/base/change/change_set.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { columnAt, seekColumn } from "../../core/base/text/columns.ts";
import { printTable, timed } from "./measure.ts";

const MEGABYTE = 2 ** 20;
const LOG_LINE =
  "2024-03-01 12:00:00 INFO worker-17 finished request 123456 in 250 ms, status 200\n";

function repeated(text, megabytes) {
  const piece = new TextEncoder().encode(text);
  const bytes = new Uint8Array(Math.ceil(megabytes * MEGABYTE / piece.length) * piece.length);
  bytes.set(piece);
  for (let filled = piece.length; filled < bytes.length; filled *= 2) {
    bytes.copyWithin(filled, 0, filled);
  }
  return bytes;
}

function search(text) {
  for (const chunk of text.chunks()) {
    if (/status 5\d\d/.test(chunk)) throw new Error("a false match.");
  }
}

/** One key: an edit, if any, and the reads that place the cursor. */
function press(text, at, insert) {
  if (insert !== "") text = ChangeSet.single(at, at, insert, text.length).apply(text);
  const line = text.lineAt(at);
  seekColumn(text, text.lineStart(line), columnAt(text, at + insert.length, 8), 8);
  return text;
}

function typeOnLines(text, lines) {
  for (let line = 0; line < lines; line++) {
    for (let key = 0; key < 20; key++) {
      text = press(text, text.lineStart(line) + 30 + key, key < 10 ? "x" : "");
    }
  }
}

function changeEveryLine(text) {
  const builder = new ChangeBuilder(text.length);
  for (let at = 20; at < text.length; at += LOG_LINE.length) builder.replace(at, at + 4, "NOTICE");
  return builder.finish();
}

export function run([megabytes = "256"]) {
  if (!(megabytes > 0)) throw new Error(`${megabytes} is not a size in megabytes.`);
  const rows = [];
  const step = (name, work) => {
    let result;
    rows.push([name, timed(() => result = work()).toFixed(1)]);
    return result;
  };

  const bytes = repeated(LOG_LINE, Number(megabytes));
  const log = step(`Load ${megabytes} MB of ASCII`, () => Rope.fromUtf8(bytes));
  step("Run a regex over it", () => search(log));
  const resident = Deno.memoryUsage().rss / MEGABYTE;
  const retyped = log.replace(log.length - 1, log.length, "\n");
  step("Compare it with a retyped version", () => log.equals(retyped));

  const chinese = repeated("汉字和标点，还有一些 ASCII。\n", 32);
  step("Load 32 MB of Chinese", () => Rope.fromUtf8(chinese));

  const text = Rope.fromUtf8(repeated(LOG_LINE, 32));
  step("Press 20 keys on each of 20,000 lines", () => typeOnLines(text, 20000));
  const change = step("Collect a change to every line of 32 MB", () => changeEveryLine(text));
  step("Apply it", () => change.apply(text));
  step("Invert it", () => change.invert(text));

  for (const [kind, piece] of [["ASCII", "word "], ["mixed", "word\tcafé 漢字 e\u0301 "]]) {
    let line = Rope.fromUtf8(repeated(piece, 10));
    step(`Measure a 10 MB ${kind} line`, () => columnAt(line, line.length, 8));
    step("Type 1,000 keys at its end", () => {
      for (let key = 0; key < 1000; key++) line = press(line, line.length, "x");
    });
  }
  printTable(["Work", "ms"], rows);
  console.log(`Resident after the regex: ${resident.toFixed(0)} MB`);
}
