import type { Feature, VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import type { Binding } from "../../engine/keys/entry.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { library, snippetFolder } from "./library.ts";
import { dropPlaceholder, followTyping, moveToStop, snippetSession } from "./session.ts";

function inSnippet(state: State): boolean {
  return snippetSession.get(state) !== undefined;
}

function onPlaceholder(state: State): boolean {
  return snippetSession.get(state)?.placeholder !== undefined;
}

/** The placeholder goes first, since auto-pairs add no closer before a word. */
function pairOverPlaceholder(opener: string): Binding {
  return {
    help: "Replace a snippet's placeholder with a pair",
    when: (state) => state.buffer.options.autopairs && onPlaceholder(state),
    run: (state) => feedKeys(dropPlaceholder(state), [opener], { remap: true }),
  };
}

/** A placeholder looks selected while typing would replace it. */
function decorate(state: State, { buffer }: VisibleText): Decoration[] {
  const session = snippetSession.get(state);
  if (session?.buffer !== buffer.id || session.version !== buffer.version) return [];
  const { fields, active, placeholder } = session;
  return fields.filter(({ stop }) => stop === active && placeholder !== undefined)
    .map(({ from, to }) => ({ kind: "highlight", from, to, role: "ui.selection" }));
}

export const snippets: Feature = {
  id: "snippets",
  dependsOn: [snippetSession],
  insert: {
    "<Tab>": {
      help: "Next tab stop of a snippet",
      when: inSnippet,
      run: (state) => moveToStop(state, 1),
    },
    "<S-Tab>": {
      help: "Previous tab stop of a snippet",
      when: inSnippet,
      run: (state) => moveToStop(state, -1),
    },
    "<BS>": {
      help: "Delete a snippet's placeholder",
      aliases: ["<C-h>", "<Del>"],
      when: onPlaceholder,
      run: dropPlaceholder,
    },
    ...Object.fromEntries([..."([{\"'`"].map((opener) => [opener, pairOverPlaceholder(opener)])),
  },
  decorate,
  hooks: {
    BetweenKeys: followTyping,
    BufWritePost: (state) =>
      state.buffer.path?.startsWith(snippetFolder(state)) ? library.set(state, undefined) : state,
  },
};
