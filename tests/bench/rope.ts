/**
 * Replays recorded editing sessions, one `replace` a patch. The traces are gzipped JSON, as published
 * by Joseph Gentle in josephg/editing-traces.
 */
import { Text } from "@codemirror/state";
import { gunzipSync } from "node:zlib";
import { Rope } from "../../core/base/rope/rope.ts";
import { median, printTable, timed } from "./measure.ts";

const ROUNDS = 7;
const RUNS = 5;

function replayRope(patches) {
  let text = Rope.empty;
  for (const { from, to, insert } of patches) text = text.replace(from, to, insert);
  return text;
}

function replayText(patches) {
  let text = Text.empty;
  for (const { from, to, insert } of patches) {
    text = text.replace(from, to, Text.of(insert.split("\n")));
  }
  return text;
}

function readTrace(path) {
  const trace = JSON.parse(gunzipSync(Deno.readFileSync(path)).toString());
  const patches = trace.txns.flatMap((txn) => txn.patches)
    .map(([from, removed, insert]) => ({ from, to: from + removed, insert }));
  return { patches, expected: trace.endContent };
}

/** The first run warms up, pays for the other contender's garbage, and has its result checked. */
function timeRound(replay, name, { patches, expected }) {
  if (replay(patches).toString() !== expected) throw new Error(`${replay.name} got ${name} wrong.`);
  return Array.from({ length: RUNS }, () => timed(() => replay(patches)));
}

/** The two take turns, so that a change in the machine's load meets both. */
function race(name, trace) {
  const ropeTimes = [];
  const textTimes = [];
  for (let round = 0; round < ROUNDS; round++) {
    ropeTimes.push(...timeRound(replayRope, name, trace));
    textTimes.push(...timeRound(replayText, name, trace));
  }
  const [rope, text] = [ropeTimes, textTimes].map(median);
  return [name, trace.patches.length, rope.toFixed(2), text.toFixed(2), (text / rope).toFixed(1)];
}

export function run([folder]) {
  if (folder === undefined) throw new Error("name the folder that holds the traces.");
  const files = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) =>
    name.endsWith(".json.gz")
  ).sort();
  if (files.length === 0) throw new Error(`${folder} holds no .json.gz traces.`);
  printTable(
    ["Trace", "Patches", "Rope ms", "CodeMirror ms", "Times as fast"],
    files.map((file) => race(file.replace(".json.gz", ""), readTrace(`${folder}/${file}`))),
  );
}
