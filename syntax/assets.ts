import { LANGUAGES } from "../core/workbench/languages/table.ts";

/** In a build, this module is part of a bundle, and what it needs lies beside that. */
const BUNDLED = import.meta.url.endsWith(".js");

export const RUNTIME = "web-tree-sitter/web-tree-sitter.wasm";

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
    grammar ? [grammar.wasm, ...grammar.highlights, ...grammar.injections ?? []] : []
  );
  return [...new Set([RUNTIME, ...names])]
    .map((name) => ({ source: sourceOf(name), target: targetOf(name) }));
}

function sourceOf(name: string): URL {
  return new URL(import.meta.resolve(name.includes("/") ? name : `./queries/${name}`));
}

function targetOf(name: string): string {
  return `grammars/${name.replace(/^@[^/]+\/|tree-sitter-|queries\//g, "").replaceAll("/", "-")}`;
}
