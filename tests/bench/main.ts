/** `deno task bench NAME [ARGUMENT...]` runs one benchmark. Each is a module that exports `run`. */

const benchmarks = {
  rope: {
    usage: "rope FOLDER",
    help: "Replays the editing traces in FOLDER beside CodeMirror's Text",
    load: () => import("./rope.ts"),
  },
  text: {
    usage: "text [MEGABYTES]",
    help: "Loads, scans, edits and measures large texts, without the editor",
    load: () => import("./text.ts"),
  },
};

const [name, ...args] = Deno.args;
if (!Object.hasOwn(benchmarks, name)) {
  console.error("Usage: deno task bench NAME [ARGUMENT...]\n");
  for (const { usage, help } of Object.values(benchmarks)) {
    console.error(`  ${usage.padEnd(20)}${help}`);
  }
  Deno.exit(2);
}
try {
  await (await benchmarks[name].load()).run(args);
} catch (error) {
  console.error(`The ${name} benchmark failed: ${error.message}`);
  Deno.exit(1);
}
