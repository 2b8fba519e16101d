import { LANGUAGES } from "../core/workbench/languages/table.ts";
import { SCOPES } from "./textmate/scopes.ts";

/** In a build, this module is part of a bundle, and what it needs lies beside that. */
const BUNDLED = import.meta.url.endsWith(".js");

export const RUNTIME = "web-tree-sitter/web-tree-sitter.wasm";
export const ONIGURUMA = "vscode-oniguruma/release/onig.wasm";
/**
 * In a build, all TextMate grammars, since the launcher looks for each file at each start. Its first
 * line has the size of each in the order of `SCOPES`, and they follow one another.
 */
export const TEXTMATE_PACK = "grammars/textmate.pack";

export function workerUrl(): URL {
  return new URL(BUNDLED ? "./syntax_worker.js" : "./worker.ts", import.meta.url);
}

/** Where a file that the language table names is now. */
export function assetUrl(name: string): URL {
  if (name.startsWith("file:")) return new URL(name);
  return BUNDLED ? new URL(`./${targetOf(name)}`, import.meta.url) : sourceOf(name);
}

/** The files that a build copies, with their paths in it. */
export function syntaxAssets(): { readonly source: URL; readonly target: string }[] {
  const names = LANGUAGES.flatMap(({ grammar }) =>
    grammar
      ? [
        grammar.wasm,
        ...grammar.highlights,
        ...grammar.injections ?? [],
        ...grammar.definitions ?? [],
      ]
      : []
  );
  return [...new Set([RUNTIME, ONIGURUMA, ...names])]
    .map((name) => ({ source: sourceOf(name), target: targetOf(name) }));
}

/** The text of a grammar that `SCOPES` names. */
export function readTextMate(name: string): string {
  if (!BUNDLED) return Deno.readTextFileSync(sourceOf(`tm-grammars/grammars/${name}.json`));
  using pack = Deno.openSync(new URL(`./${TEXTMATE_PACK}`, import.meta.url));
  const read = (start: number, size: number): string => {
    const bytes = new Uint8Array(size);
    pack.seekSync(start, Deno.SeekMode.Start);
    for (let done = 0; done < size;) done += pack.readSync(bytes.subarray(done)) ?? size;
    return new TextDecoder().decode(bytes);
  };
  const names = Object.keys(SCOPES);
  const [header] = read(0, names.length * "1000000,".length).split("\n");
  const sizes = header.split(",").map(Number).slice(0, names.indexOf(name) + 1);
  const size = sizes.pop() ?? 0;
  return read(sizes.reduce((start, size) => start + size, header.length + 1), size);
}

export function textMatePack(): string {
  const texts = Object.keys(SCOPES).map((name) => JSON.stringify(JSON.parse(readTextMate(name))));
  const sizes = texts.map((text) => new TextEncoder().encode(text).length);
  return `${sizes.join(",")}\n${texts.join("")}`;
}

function sourceOf(name: string): URL {
  return new URL(import.meta.resolve(name.includes("/") ? name : `./queries/${name}`));
}

function targetOf(name: string): string {
  return `grammars/${name.replace(/^@[^/]+\/|tree-sitter-|queries\//g, "").replaceAll("/", "-")}`;
}
