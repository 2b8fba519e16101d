import assert from "node:assert/strict";
import { builtInSnippets } from "../../../../core/features/snippets/built_in.ts";
import { library } from "../../../../core/features/snippets/library.ts";
import { renderAt } from "../../../../core/features/snippets/session.ts";
import { Session } from "../../harness.ts";

function expanded(body) {
  const host = {
    "clipboard.read": () => "$1 held",
    "completion.uuids": (length) => Array.from({ length }, () => crypto.randomUUID()),
  };
  const session = new Session("\n", { preset: "jute", host }).type(":set ft=c<CR>");
  const snippets = [{ prefix: "zz", body, description: "", scopes: [] }];
  session.state = library.set(session.state, snippets);
  session.state = { ...session.state, world: { ...session.state.world, clean: false } };
  return session.type("izz<C-x><C-o><C-n><CR>!").text;
}

Deno.test("a snippet knows the language's comments, and the clipboard", () => {
  assert.equal(expanded("$LINE_COMMENT $BLOCK_COMMENT_START $BLOCK_COMMENT_END"), "// /* */!");
  assert.equal(expanded("<${CLIPBOARD}>"), "<$1 held>!");
});

Deno.test("each use of a random variable has its own value", () => {
  const text = expanded("$UUID $UUID $RANDOM $RANDOM_HEX $CURRENT_TIMEZONE_OFFSET");
  assert.match(text, /^([\da-f-]{36}) (?!\1)[\da-f-]{36} \d{6} [\da-f]{6} [+-]\d\d:\d\d!$/);
});

Deno.test("no built-in snippet leaves any of its syntax in the text", () => {
  const { state } = new Session("\n");
  for (const { body } of builtInSnippets()) {
    assert.doesNotMatch(renderAt(state, 0, body).text, /\$[{\d]|\\/, body);
  }
});
