/** Writes dist/jute.js, and beside it the chunks, workers and assets that it loads. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { syntaxAssets } from "../syntax/assets.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");

async function bundle(entry: string, ...options: readonly string[]): Promise<void> {
  const args = ["bundle", "--quiet", "--platform=deno", "--minify", ...options, entry];
  const { success } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn().status;
  if (!success) throw new Error(`Cannot bundle ${entry}`);
}

function read(script: string): string {
  return Deno.readTextFileSync(join(DIST, script));
}

function rewrite(script: string, change: (code: string) => string): void {
  Deno.writeTextFileSync(join(DIST, script), change(read(script)));
}

function scripts(): string[] {
  return [...Deno.readDirSync(DIST)].map(({ name }) => name);
}

/** The bundler imports `node:module` for CommonJS packages, which would double the start-up time. */
function deferRequire(code: string): string {
  return code.replace(
    /import ?\{ ?createRequire as (\w+) ?\} ?from ?"node:module";/,
    'var $1=url=>id=>process.getBuiltinModule("node:module").createRequire(url)(id);',
  );
}

const CHUNK_IMPORT = /import(?:\{([^}]*)\}from)?"\.\/(chunk-(\w+)\.js)";/g;

/** Joins main.js and the dozens of chunks that it imports, since each file slows start-up down. */
async function joinStartUp(): Promise<void> {
  const eager = new Set(["main.js"]);
  for (const script of eager) {
    for (const found of read(script).matchAll(CHUNK_IMPORT)) eager.add(found[2]);
  }
  const lazy = scripts().filter((script) => !eager.has(script));
  const entry = new Set(['import "./main.js";']);
  const fromJoined = (
    whole: string,
    names: string | undefined,
    chunk: string,
    hash: string,
  ): string => {
    if (!eager.has(chunk)) return whole;
    const imports = (names?.split(",") ?? []).map((specifier) => {
      const [name, local = name] = specifier.split(" as ");
      entry.add(`export { ${name} as ${name}_${hash} } from "./${chunk}";`);
      return `${name}_${hash} as ${local}`;
    });
    return `import{${imports.join(",")}}from"./jute.js";`;
  };
  for (const script of lazy) rewrite(script, (code) => code.replace(CHUNK_IMPORT, fromJoined));
  Deno.writeTextFileSync(join(DIST, "entry.js"), [...entry].join("\n"));
  // The lazy scripts import jute.js, so it must be there to be found.
  Deno.writeTextFileSync(join(DIST, "jute.js"), "");
  const externals = lazy.map((script) => `--external=./${script}`);
  await bundle(join(DIST, "entry.js"), ...externals, "--output", join(DIST, "jute.js"));
  for (const script of [...eager, "entry.js"]) Deno.removeSync(join(DIST, script));
}

await Deno.remove(DIST, { recursive: true }).catch(() => {});
// Splitting keeps what is imported on first use, with its `node:` modules, out of start-up.
await bundle("main.ts", "--code-splitting", "--outdir", DIST);
for (const script of scripts()) rewrite(script, deferRequire);
await joinStartUp();
if (/(?:from|import) ?"node:/.test(read("jute.js"))) {
  throw new Error("A node: module is imported before the first frame; import it on first use");
}
await bundle("syntax/worker.ts", "--output", join(DIST, "syntax_worker.js"));
await bundle("host/project/worker.ts", "--output", join(DIST, "grep_worker.js"));
await Deno.mkdir(join(DIST, "grammars"));
for (const { source, target } of syntaxAssets()) await Deno.copyFile(source, join(DIST, target));
