import type { IOnigLib, IRawGrammar, Registry } from "vscode-textmate";
import { explained } from "../grammar.ts";
import type { Language } from "../../core/workbench/languages/entry.ts";
import { findLanguage } from "../../core/workbench/languages/table.ts";
import { assetUrl, ONIGURUMA, readTextMate } from "../assets.ts";
import { grammarOf } from "./lexicon.ts";
import { Scanner } from "./scanner.ts";
import { SCOPES } from "./scopes.ts";

/** Markdown's grammar takes in sixty others for its fences, too many to load for a doc comment. */
const SKIPPED = "text.html.markdown";

/** An empty grammar stands for one that is lacking, or the rules that take it in would be dropped. */
function readGrammar(scope: string): IRawGrammar {
  const name = Object.keys(SCOPES).find((name) => SCOPES[name][0] === scope);
  const empty = JSON.stringify({ scopeName: scope, patterns: [] });
  return JSON.parse(name === undefined || scope === SKIPPED ? empty : readTextMate(name));
}

function injectedInto(scope: string): string[] {
  return Object.values(SCOPES).filter((scopes) => scopes.includes(scope, 1)).map(([own]) => own);
}

async function startOniguruma(): Promise<IOnigLib> {
  const { default: oniguruma } = await import("vscode-oniguruma");
  await oniguruma.loadWASM(Deno.readFileSync(assetUrl(ONIGURUMA)));
  return oniguruma;
}

/** Loads each TextMate grammar once, and the libraries with the first. */
export class TextMateGrammars {
  static #oniguruma: Promise<IOnigLib> | undefined;
  #registry: Promise<Registry> | undefined;
  readonly #loaded = new Map<string, Promise<Scanner>>();
  /** By scope: the user's grammars, and those made from lexicons. */
  readonly #own = new Map<string, IRawGrammar>();

  constructor(private readonly languages: readonly Language[]) {}

  /** Takes a name, alias or extension. */
  load(name: string): Promise<Scanner> | undefined {
    const language = findLanguage(this.languages, name);
    if (!language?.textmate) return undefined;
    const loading = this.#loaded.get(language.name) ?? this.#read(language, language.textmate);
    this.#loaded.set(language.name, loading);
    return loading;
  }

  async #read(language: Language, source: NonNullable<Language["textmate"]>): Promise<Scanner> {
    try {
      const registry = await (this.#registry ??= this.#start());
      const grammar = await registry.loadGrammar(this.#scopeOf(language, source));
      if (!grammar) throw new Error("it is missing");
      return new Scanner(grammar);
    } catch (error) {
      throw explained(`the grammar of ${language.name} cannot be loaded`, error);
    }
  }

  #scopeOf(language: Language, source: NonNullable<Language["textmate"]>): string {
    if (typeof source === "string" && !source.startsWith("file:")) return SCOPES[source][0];
    const grammar = typeof source === "string"
      ? JSON.parse(language.texts![source])
      : grammarOf(language, source);
    if (!Array.isArray(grammar?.patterns)) throw new Error("it has no patterns");
    const scopeName = grammar.scopeName ?? `source.own.${language.name}`;
    this.#own.set(scopeName, { ...grammar, scopeName });
    return scopeName;
  }

  async #start(): Promise<Registry> {
    const { default: textmate } = await import("vscode-textmate");
    return new textmate.Registry({
      onigLib: TextMateGrammars.#oniguruma ??= startOniguruma(),
      loadGrammar: (scope) => Promise.resolve(this.#own.get(scope) ?? readGrammar(scope)),
      getInjections: injectedInto,
    });
  }
}
