/** Finds out which of the bundle's functions an ordinary sitting calls, by having one. */
import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { openPty } from "../../host/pty/open.ts";
import type { Extent } from "./compile_ahead.ts";
import { ROOT } from "./task.ts";

const SOURCE = '/* A sample. */\nint main(void) {\n  if (ready("now")) return 1;\n}\n\n'.repeat(40);
const CONFIG = "[options]\nshiftwidth = 2\n";

/** Keys, and what the screen shows once they are done. */
const SITTING: readonly (readonly [keys: string, shown: string])[] = [
  ["", "sample"],
  ["Gggjjw", "3:"],
  ["otyped(", "typed"],
  ["xy\x7f);\r", "5:"],
  ["\x1b", "NORMAL"],
  [":wq\r", ""],
];
const PATIENCE_MILLISECONDS = 60_000;

/** What `deno run --coverage` writes for each script. */
interface Coverage {
  readonly url: string;
  readonly functions: readonly {
    readonly ranges: readonly { startOffset: number; endOffset: number; count: number }[];
  }[];
}

const KEPT = join(ROOT, ".rehearsal.json");

/**
 * The called functions of each of `scripts` in `bundle`. A few depend on timing, so the result is
 * kept until the scripts change: `build`, `package` and `compile` then give the same bytes.
 */
export async function rehearse(bundle: string, scripts: readonly string[]): Promise<Extent[][]> {
  const hash = createHash("sha256").update(JSON.stringify([SOURCE, CONFIG, SITTING]));
  for (const script of scripts) hash.update(Deno.readFileSync(join(bundle, script)));
  const key = hash.digest("hex");
  try {
    const kept = JSON.parse(Deno.readTextFileSync(KEPT));
    if (kept.key === key) return kept.called;
  } catch { /* None is kept, or only part of one. */ }
  const found = await trialRun(bundle);
  const called = scripts.map((script) => found.get(script)!);
  try {
    Deno.writeTextFileSync(KEPT, JSON.stringify({ key, called }));
  } catch { /* Source that is read-only still builds. */ }
  return called;
}

async function trialRun(bundle: string): Promise<Map<string, Extent[]>> {
  const home = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "jute-rehearsal-" }));
  try {
    Deno.mkdirSync(join(home, "config", "jute"), { recursive: true });
    Deno.writeTextFileSync(join(home, "config", "jute", "config.toml"), CONFIG);
    Deno.writeTextFileSync(join(home, "sample.c"), SOURCE);
    await sit(bundle, home);
    return calledFunctions(join(home, "coverage"));
  } finally {
    Deno.removeSync(home, { recursive: true });
  }
}

async function sit(bundle: string, home: string): Promise<void> {
  const flags = ["-A", "--quiet", "--no-config", `--coverage=${join(home, "coverage")}`];
  const argv = [Deno.execPath(), "run", ...flags, join(bundle, "jute.js"), "sample.c"];
  // Without a PATH, the result does not depend on which language servers are installed.
  const env = {
    HOME: home,
    USERPROFILE: home,
    XDG_CONFIG_HOME: join(home, "config"),
    DENO_DIR: join(home, "deno"),
    DENO_NO_UPDATE_CHECK: "1",
    SystemRoot: Deno.env.get("SystemRoot") ?? "",
    PATH: home,
    TERM: "xterm-256color",
    LANG: "C.UTF-8",
  };
  const pty = openPty({ argv, cwd: home, env, windowsRawArguments: false }, {
    columns: 100,
    rows: 30,
  });
  const timer = setTimeout(() => Deno.kill(pty.pid, "SIGKILL"), PATIENCE_MILLISECONDS);
  const decoder = new TextDecoder();
  let output = "";
  const read = async (): Promise<boolean> => {
    const bytes = await pty.read();
    output += decoder.decode(bytes);
    return bytes !== undefined;
  };
  for (const [keys, shown] of SITTING) {
    output = "";
    pty.write(new TextEncoder().encode(keys));
    while (!output.includes(shown) && await read());
  }
  while (await read());
  clearTimeout(timer);
  const status = await pty.status;
  if (status !== 0) throw new Error(`The bundle failed a trial run, with status ${status}`);
}

function calledFunctions(folder: string): Map<string, Extent[]> {
  const called = new Map<string, Extent[]>();
  for (const { name } of Deno.readDirSync(folder)) {
    if (!name.endsWith(".json")) continue;
    const { url, functions }: Coverage = JSON.parse(Deno.readTextFileSync(join(folder, name)));
    const extents = functions.map(({ ranges }) => ranges[0]).filter(({ count }) => count > 0)
      .map(({ startOffset, endOffset }) => ({ from: startOffset, to: endOffset }));
    called.set(basename(url), extents);
  }
  return called;
}
