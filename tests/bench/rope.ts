/**
 * Replays recorded editing sessions, one `replace` a patch. The traces are gzipped JSON, as published
 * by Joseph Gentle in josephg/editing-traces.
 */
import { Text } from "@codemirror/state";
import { gunzipSync } from "node:zlib";
import { Rope } from "../../core/rope/rope.ts";
import { median, printTable, timed } from "./measure.ts";

const WARM_UPS = 3;
const RUNS = 15;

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

/** CodeMirror with a head start: the line breaks of each insertion were found before the clock ran. */
function replaySplitText(patches) {
  let text = Text.empty;
  for (const { from, to, lines } of patches) text = text.replace(from, to, lines);
  return text;
}

function readTrace(path) {
  const trace = JSON.parse(gunzipSync(Deno.readFileSync(path)).toString());
  const patches = trace.txns.flatMap((txn) => txn.patches).map(([from, removed, insert]) => (
    { from, to: from + removed, insert, lines: Text.of(insert.split("\n")) }
  ));
  return { patches, expected: trace.endContent };
}

function race(name, { patches, expected }) {
  const replays = [replayRope, replayText, replaySplitText];
  const times = replays.map(() => []);
  for (let run = -WARM_UPS; run < RUNS; run++) {
    replays.forEach((replay, i) => {
      let text;
      const time = timed(() => text = replay(patches));
      if (text.toString() !== expected) throw new Error(`${replay.name} got ${name} wrong.`);
      if (run >= 0) times[i].push(time);
    });
  }
  const [rope, ...peers] = times.map(median);
  const cells = peers.flatMap((peer) => [peer.toFixed(2), (peer / rope).toFixed(1)]);
  return [name, patches.length, rope.toFixed(2), ...cells];
}

export function run([folder]) {
  if (folder === undefined) throw new Error("name the folder that holds the traces.");
  const files = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) =>
    name.endsWith(".json.gz")
  ).sort();
  if (files.length === 0) throw new Error(`${folder} holds no .json.gz traces.`);
  printTable(
    ["Trace", "Patches", "Rope ms", "Text ms", "Ratio", "Text, pre-split ms", "Ratio"],
    files.map((file) => race(file.replace(".json.gz", ""), readTrace(`${folder}/${file}`))),
  );
}
