import { findProgram } from "../../host/programs.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { bundledJute, Contestant, JUTE_FROM_SOURCE } from "./contestant.ts";
import { median } from "./measure.ts";
import { echoTimes, WORKLOADS, writeFiles } from "./workloads.ts";

function printRow(name, cells) {
  const shown = cells.map((cell) =>
    typeof cell === "string" ? cell : cell.toFixed(cell < 10 ? 2 : 0)
  );
  console.log(name.padEnd(16) + shown.map((cell) => cell.padStart(10)).join(""));
}

/** Runs the editors in turn, `runs` times over, and prints each figure's medians. */
async function compare(editors, workload, sandbox, runs) {
  const results = editors.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of editors.entries()) {
      results[index].push(
        await workload((file) => new Contestant(command, file, sandbox), sandbox),
      );
    }
  }
  if (new Set(results.flat().map(({ saved }) => saved)).size > 1) {
    throw new Error("the editors saved different bytes");
  }
  for (const name of Object.keys(results[0][0]).filter((name) => name !== "saved")) {
    const figures = results.map((samples) => median(samples.map((sample) => sample[name])));
    const ratio = figures.at(-1) / Math.min(...figures.slice(0, -1));
    printRow(name, [...figures, editors.length > 1 ? ratio : "-"]);
  }
}

/** Key to echo in a repository with a language server, with `--clean` and no server, and with all on. */
async function compareWithServices(sandbox, runs) {
  const functions = Array.from(
    { length: 2000 },
    (_, n) => `function f${n}(a: number) {\n  const b = a + ${n};\n  return b;\n}\n\n`,
  );
  sandbox.write("repo/code.ts", "// TOPLINE\n" + functions.join(""));
  sandbox.write("repo/deno.json", "{}");
  for (
    const line of ["init -q", "add .", "-c user.name=b -c user.email=b@example.com commit -qm b"]
  ) {
    new Deno.Command("git", { args: line.split(" "), cwd: sandbox.path("repo"), env: sandbox.env })
      .outputSync();
  }
  const typing = async (open) => {
    await using editor = open("repo/code.ts");
    // The cursor is restored from the run before, so any part of the file may show.
    await editor.shows("return");
    await editor.send("5003Go").rests(5000);
    const key = (await echoTimes(editor, 200))[100];
    await editor.send("\x1b:q!\r").exits();
    return { key };
  };
  printRow("", ["--clean", "all on", "ratio"]);
  const bare = [...bundledJute(), "--clean", "-c", "set nolsp nogitsigns"];
  await compare([bare, [...bundledJute(), "-c", "trust"]], typing, sandbox, runs);
}

export async function run(args) {
  const { runs = 5, mb = 256, only } = Object.fromEntries(args.map((arg) => arg.split("=")));
  const chosen = (name) => only?.split(",").includes(name) ?? true;
  const peers = ["vim", "nvim"].filter((name) => findProgram(name));
  const editors = [...peers.map((name) => [name, "--clean", "-n"]), [...bundledJute(), "--clean"]];
  using sandbox = new Sandbox();
  writeFiles(sandbox, chosen("log") ? Number(mb) : 0);
  printRow("milliseconds", [...peers, "jute", "ratio"]);
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    if (chosen(name)) await compare(editors, workload, sandbox, Number(runs));
  }
  if (chosen("source")) {
    const renamed = async (open) => {
      const { start, ready } = await WORKLOADS.start(open);
      return { "source start": start, "source ready": ready };
    };
    await compare(
      editors.with(-1, [...JUTE_FROM_SOURCE, "--clean"]),
      renamed,
      sandbox,
      Number(runs),
    );
  }
  if (chosen("services")) await compareWithServices(sandbox, Number(runs));
}
