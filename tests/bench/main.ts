/** `deno task bench NAME [ARGUMENT...]` runs one benchmark. Each is a module that exports `run`. */

const benchmarks = {
  editors: {
    usage: "editors [NAME=VALUE]",
    help:
      "Races dist/jute.js with Vim and Neovim, if installed. Takes runs=5 mb=256 only=start,key",
    load: () => import("./editors.ts"),
  },
  terminal: {
    usage: "terminal [MEGABYTES]",
    help: "Floods the built-in terminal, and Vim's, with yes and with cat of 100 MB",
    load: () => import("./terminal.ts"),
  },
  plugins: {
    usage: "plugins [RUNS]",
    help: "Times the first frame and a key with no plugin, and with ten",
    load: () => import("./plugins.ts"),
  },
  scaling: {
    usage: "scaling",
    help: "Times jobs at two sizes, and follows memory over 100,000 edits",
    load: () => import("./scaling.ts"),
  },
  finder: {
    usage: "finder [FILES]",
    help: "Times keys in the finder over a tree of 200,000 files",
    load: () => import("./finder.ts"),
  },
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
    console.error(`  ${usage.padEnd(24)}${help}`);
  }
  Deno.exit(2);
}
try {
  await (await benchmarks[name].load()).run(args);
} catch (error) {
  console.error(`The ${name} benchmark failed: ${error.message}`);
  Deno.exit(1);
}
