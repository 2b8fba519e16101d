import { messageOf } from "../core/base/user_error.ts";
import { Language as Wasm, Parser, Query } from "web-tree-sitter";
import type { Grammar, Language } from "../core/workbench/languages/entry.ts";
import { findLanguage } from "../core/workbench/languages/table.ts";
import { assetUrl, RUNTIME } from "./assets.ts";

type QueryKind = "highlights" | "injections" | "definitions";

/** A language with its parser loaded. Queries are slow to compile, so each waits for its first use. */
export class LoadedGrammar {
  readonly #queries = new Map<string, Query | undefined>();
  readonly #types = new Map<RegExp, string[]>();

  constructor(readonly language: Language, readonly files: Grammar, readonly wasm: Wasm) {}

  query(kind: QueryKind): Query | undefined {
    if (!this.#queries.has(kind)) this.#queries.set(kind, this.#compile(kind));
    return this.#queries.get(kind);
  }

  /** The types of named node that `pattern` matches. */
  types(pattern: RegExp): string[] {
    const { wasm } = this;
    const types = this.#types.get(pattern) ??
      wasm.types.filter((type, id) => wasm.nodeTypeIsNamed(id) && pattern.test(type));
    this.#types.set(pattern, types);
    return types;
  }

  #compile(kind: QueryKind): Query | undefined {
    const names = this.files[kind] ?? [];
    if (names.length === 0) return undefined;
    try {
      const source = names.map((name) =>
        this.language.texts?.[name] ?? Deno.readTextFileSync(assetUrl(name))
      ).join("\n");
      // Some queries are written for Neovim. Its simple patterns read the same as a RegExp.
      return new Query(this.wasm, source.replaceAll("#lua-match?", "#match?"));
    } catch (error) {
      throw explained(`the ${kind} query of ${this.language.name} is faulty`, error);
    }
  }
}

/** Loads each grammar once, when it is first needed. */
export class Grammars {
  static #runtime: Promise<void> | undefined;
  readonly #loaded = new Map<string, Promise<LoadedGrammar>>();

  constructor(readonly languages: readonly Language[]) {}

  /** Takes a name, alias or extension. */
  load(name: string): Promise<LoadedGrammar> | undefined {
    const language = findLanguage(this.languages, name);
    if (!language?.grammar) return undefined;
    const loading = this.#loaded.get(language.name) ?? Grammars.#read(language, language.grammar);
    this.#loaded.set(language.name, loading);
    return loading;
  }

  static async #read(language: Language, files: Grammar): Promise<LoadedGrammar> {
    try {
      await (Grammars.#runtime ??= startRuntime());
      const wasm = await Wasm.load(Deno.readFileSync(assetUrl(files.wasm)));
      return new LoadedGrammar(language, files, wasm);
    } catch (error) {
      throw explained(`the grammar of ${language.name} cannot be loaded`, error);
    }
  }
}

function startRuntime(): Promise<void> {
  // The runtime's own reports would land in the middle of the screen; it throws them as well.
  const silent = (): void => {};
  const wasmBinary = Deno.readFileSync(assetUrl(RUNTIME));
  return Parser.init({ wasmBinary, print: silent, printErr: silent });
}

export function explained(what: string, cause: unknown): Error {
  return new Error(`${what} (${messageOf(cause)})`);
}
