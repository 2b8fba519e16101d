/** The first frame and a key, with no plugin and with ten that all follow the typing. */
import { Sandbox } from "../e2e/terminal.ts";
import { bundledJute, Contestant } from "./contestant.ts";
import { median, printTable } from "./measure.ts";
import { echoTimes } from "./workloads.ts";

const example = (name) =>
  Deno.readTextFileSync(new URL(`../../examples/plugins/${name}/mod.ts`, import.meta.url));
const RULE = ".a {\n  color: #ff8800;\n  margin: 0;\n}\n\n";
const STYLES = {
  // A colour in every fifth line, and a note in every fortieth.
  sparse: `${RULE.repeat(7)}.b {\n  /* TODO */\n  color: #08f;\n}\n\n`.repeat(50),
  // Both in every line.
  dense: ".a { color: #ff8800; } /* TODO */\n".repeat(2000),
};

/** Five copies each of two examples. An option has one owner, so each copy names its own. */
function tenPlugins() {
  return Object.fromEntries([..."abcde"].flatMap((copy) =>
    ["swatches", "todos"].map((name) => [
      `~/.config/jute/plugins/${name}-${copy}/mod.ts`,
      example(name).replaceAll("todowords", `todowords${copy}`),
    ])
  ));
}

async function measure(sandbox) {
  await using editor = new Contestant(bundledJute(), "a.css", sandbox);
  const start = await editor.shows("color");
  await editor.rests(4000);
  await editor.send("1000Go").rests(1500);
  const times = await echoTimes(editor, 200);
  await editor.send("\x1b:q!\r").exits();
  return { "first frame": start, "key": times[100], "key-p99": times[197] };
}

async function compare(title, styles, runs) {
  const files = { "a.css": styles, "~/.config/jute/config.toml": "[options]\nlsp = false\n" };
  using bare = new Sandbox(files);
  using full = new Sandbox({ ...files, ...tenPlugins() });
  const samples = [[], []];
  for (let count = 0; count < runs; count++) {
    for (const [index, sandbox] of [bare, full].entries()) {
      samples[index].push(await measure(sandbox));
    }
  }
  printTable(
    [`${title} (ms)`, "no plugin", "ten", "ratio"],
    Object.keys(samples[0][0]).map((name) => {
      const [none, ten] = samples.map((all) => median(all.map((each) => each[name])));
      return [name, ...[none, ten, ten / none].map((figure) => figure.toFixed(2))];
    }),
  );
}

export async function run([runs = 5]) {
  for (const [title, styles] of Object.entries(STYLES)) await compare(title, styles, Number(runs));
}
