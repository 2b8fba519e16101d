/** Makes the bundle: jute.js, and beside it the scripts, workers, grammars and pages that it loads. */
import { join } from "node:path";
import { TEXTMATE_PACK, textMatePack } from "../../syntax/assets.ts";
import { assets } from "./assets.ts";
import { compiledAhead } from "./compile_ahead.ts";
import { deno, filesIn, ROOT } from "./task.ts";
import { rehearse } from "./rehearsal.ts";

export const ENTRY = "tools/release/main.ts";

/** The scripts that every start loads. */
const STAGES = ["jute.js", "rest.js"];

/** Each worker's source, by its name in the bundle. */
export const WORKERS: Readonly<Record<string, string>> = {
  "syntax_worker.js": "syntax/worker.ts",
  "spell_worker.js": "host/spelling/worker.ts",
  "pty_worker.js": "host/pty/worker.ts",
  "plugin_host.js": "host/plugins/child/main.ts",
  "plugin_worker.js": "host/plugins/child/worker.ts",
  "grep_worker.js": "host/project/worker.ts",
};

async function bundle(entry: string, ...options: readonly string[]): Promise<void> {
  await deno(["bundle", "--quiet", "--platform=deno", "--minify", ...options, entry]);
}

function read(folder: string, script: string): string {
  return Deno.readTextFileSync(join(folder, script));
}

function rewrite(folder: string, script: string, change: (code: string) => string): void {
  Deno.writeTextFileSync(join(folder, script), change(read(folder, script)));
}

function scripts(folder: string): string[] {
  return filesIn(folder).filter((name) => name.endsWith(".js"));
}

/** The bundler imports `node:module` for CommonJS packages, which would double the start-up time. */
function deferRequire(code: string): string {
  return code.replace(
    /import ?\{ ?createRequire as (\w+) ?\} ?from ?"node:module";/,
    'var $1=url=>id=>process.getBuiltinModule("node:module").createRequire(url)(id);',
  );
}

/** Before it runs any code, Deno reads every script that an `import()` names by a plain string. */
function hideLazyImports(code: string): string {
  return code.replace(/\bimport\(("\.\/[^"]+\.js")\)/g, "import(String($1))");
}

/** Deno resolves each statement anew, and the bundler leaves one for each module that it took in. */
function mergeImports(code: string): string {
  const statements = /import(?:\{([^}]*)\}from)?"\.\/jute\.js";/g;
  const names = [...code.matchAll(statements)].flatMap(([, names]) => names || []);
  return `import{${names.join(",")}}from"./jute.js";${code.replace(statements, "")}`;
}

const CHUNK_IMPORT = /import(?:\{([^}]*)\}from)?"\.\/(chunk-(\w+)\.js)";/g;

/** Joins `script` and the dozens of chunks that it imports into `name`, since each file costs time. */
async function joinChunks(folder: string, script: string, name: string): Promise<void> {
  const joined = new Set([script]);
  for (const part of joined) {
    for (const found of read(folder, part).matchAll(CHUNK_IMPORT)) joined.add(found[2]);
  }
  const others = scripts(folder).filter((other) => !joined.has(other));
  const entry = new Set([`export * from "./${script}";`]);
  const fromJoined = (
    whole: string,
    names: string | undefined,
    chunk: string,
    hash: string,
  ): string => {
    if (!joined.has(chunk)) return whole;
    const imports = (names?.split(",") ?? []).map((specifier) => {
      const [exported, local = exported] = specifier.split(" as ");
      entry.add(`export { ${exported} as ${exported}_${hash} } from "./${chunk}";`);
      return `${exported}_${hash} as ${local}`;
    });
    return `import{${imports.join(",")}}from"./${name}";`;
  };
  for (const other of others) {
    rewrite(
      folder,
      other,
      (code) => code.replace(CHUNK_IMPORT, fromJoined).replaceAll(`"./${script}"`, `"./${name}"`),
    );
  }
  Deno.writeTextFileSync(join(folder, "entry.js"), [...entry].join("\n"));
  // The other scripts import it, so it must be there to be found.
  Deno.writeTextFileSync(join(folder, name), "");
  const externals = others.map((other) => `--external=./${other}`);
  await bundle(join(folder, "entry.js"), ...externals, "--output", join(folder, name));
  for (const part of [...joined, "entry.js"]) Deno.removeSync(join(folder, part));
}

function copyAssets(folder: string): void {
  for (const name of ["grammars", "themes", "spell", "docs"]) Deno.mkdirSync(join(folder, name));
  for (const { source, target } of assets()) Deno.copyFileSync(source, join(folder, target));
  Deno.writeTextFileSync(join(folder, TEXTMATE_PACK), textMatePack());
  for (const page of filesIn(join(ROOT, "docs")).filter((name) => name.endsWith(".md"))) {
    Deno.copyFileSync(join(ROOT, "docs", page), join(folder, "docs", page));
  }
}

/** `folder` must hold no part of an earlier bundle. */
export async function writeBundle(folder: string): Promise<void> {
  // Splitting keeps what is imported on first use, with its `node:` modules, out of start-up.
  await bundle(ENTRY, "--code-splitting", "--outdir", folder);
  for (const script of scripts(folder)) rewrite(folder, script, deferRequire);
  await joinChunks(folder, "main.js", "jute.js");
  await joinChunks(
    folder,
    scripts(folder).find((name) => name.startsWith("main_rest"))!,
    "rest.js",
  );
  rewrite(folder, "rest.js", mergeImports);
  for (const script of STAGES) rewrite(folder, script, hideLazyImports);
  if (/(?:from|import) ?"node:/.test(read(folder, "jute.js"))) {
    throw new Error("A node: module is imported before the first frame; import it on first use");
  }
  // V8 would copy the whole script, at two bytes a character. The bundler escapes all but patterns.
  const [wide] = STAGES.flatMap((script) => /.{0,20}[^\0-\x7f]/.exec(read(folder, script)) ?? []);
  if (wide) throw new Error(`A pattern has a character beyond ASCII; write it as \\u…: ${wide}`);
  for (const [name, source] of Object.entries(WORKERS)) {
    await bundle(source, "--output", join(folder, name));
  }
  copyAssets(folder);
  const called = await rehearse(folder, STAGES);
  for (const [index, script] of STAGES.entries()) {
    rewrite(folder, script, (code) => compiledAhead(code, called[index]));
  }
}
