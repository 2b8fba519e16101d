import { codeBlock, renderPlainText } from "../completion/markdown.ts";
import type { Candidate, Deliver, Occasion } from "../completion/source.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { request, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { launch } from "../../engine/launch.ts";
import { joinPath } from "../../base/path.ts";
import { filetypeNames } from "../../workbench/languages/former_names.ts";
import { lspLanguageId } from "../../workbench/languages/language.ts";
import { builtInSnippets } from "./built_in.ts";
import { expandSnippet, renderAt } from "./session.ts";

export interface Snippet {
  readonly prefix: string;
  readonly body: string;
  readonly description: string;
  /** The languages that it is for; all of them when empty. */
  readonly scopes: readonly string[];
}

export interface SnippetFiles {
  readonly snippets: readonly Snippet[];
  readonly problems: readonly string[];
}

/** Reads the snippet files in a folder. */
export const loadSnippets = requestType<string, SnippetFiles>("completion.snippets");

/** Unset until it is first needed, and again after a save that may have changed a snippet file. */
export const library = stateField<readonly Snippet[] | undefined>(undefined);

export function snippetFolder(state: State): string {
  return joinPath(launch.get(state).folders.config, "snippets");
}

function candidates(state: State, start: number, snippets: readonly Snippet[]): Candidate[] {
  const { text, options: { filetype } } = state.buffer;
  const names = [...filetypeNames(filetype), lspLanguageId(state.buffer)];
  const fits = ({ scopes }: Snippet): boolean =>
    scopes.length === 0 || scopes.some((scope) => names.includes(scope));
  const own = snippets.filter(fits);
  const isFree = ({ prefix }: Snippet): boolean => !own.some((other) => other.prefix === prefix);
  const builtIn = state.buffer.options.builtinsnippets
    ? builtInSnippets().filter(fits).filter(isFree)
    : [];
  return [...own, ...builtIn]
    .map(({ prefix, body, description }) => {
      // The "#" of a prefix such as "#inc" lies before the word.
      const lead = /^[^\w\xc0-\uffff]*/.exec(prefix)?.[0] ?? "";
      const led = start >= lead.length && text.sliceString(start - lead.length, start) === lead;
      return {
        label: prefix,
        text: prefix,
        back: led ? lead.length : 0,
        kind: "snippet",
        source: "snippets",
        note: description.split("\n")[0],
        documentation: () => [
          ...renderPlainText(description),
          codeBlock(filetype, renderAt(state, 0, body).text),
        ],
        expand: (state, from) => expandSnippet(state, from, body),
      };
    });
}

export function snippetCompletions(
  state: State,
  { start, typed, invoked }: Occasion,
  deliver: Deliver,
): State | undefined {
  if (typed === "" && !invoked) return undefined;
  const known = state.world.clean ? [] : library.get(state);
  if (known) return deliver(state, { candidates: candidates(state, start, known) });
  return request(state, loadSnippets, snippetFolder(state), (now, { snippets, problems }) => {
    const told = problems.reduce((state, problem) => tell(state, problem, "warning"), now);
    return deliver(library.set(told, snippets), { candidates: candidates(state, start, snippets) });
  });
}
