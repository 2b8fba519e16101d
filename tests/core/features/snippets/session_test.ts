import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

/** In Insert mode, with `body` just expanded at the caret. `in` is a second snippet. */
function expanded(body, text = "‸\n") {
  const snippet = (prefix, body) => ({ prefix, body, description: "", scopes: [] });
  const snippets = [snippet("snip", body), snippet("inner", "[${1:p}|${2:q}]")];
  const host = { "completion.snippets": () => ({ snippets, problems: [] }) };
  const session = new Session(text, {
    preset: "jute",
    world: { headless: false, clean: false },
    host,
  });
  return session.type("isn").expireTimers().type("<C-n><CR>");
}

function filling(name, body, keys, after, text) {
  Deno.test(name, () => assert.equal(expanded(body, text).type(keys).marked, after));
}

filling("typing replaces a placeholder", "f(${1:one}, ${2:two})", "x", "f(x‸, two)");
filling(
  "Tab keeps a placeholder and goes on",
  "f(${1:one}, ${2:two})",
  "<Tab>y<Tab>;",
  "f(one, y);‸",
);
filling("Shift-Tab goes back", "f(${1:one}, ${2:two})", "x<Tab><S-Tab>z", "f(z‸, two)");
filling("stops go by number, with 0 last", "$0 $2 $1", "a<Tab>b<Tab>c", "c‸ b a");
filling("Backspace deletes a whole placeholder", "<${1:one}>$1", "<BS>", "<‸>");
filling("moving in a placeholder keeps it", "${1:one}.", "<Right>x", "ox‸ne.");
filling("typing a placeholder's own text replaces it", "${1:a}.", "a", "a‸.");
filling("mirrors follow each key", "$1 ${1:i} $1", "abc<BS>", "ab ab‸ ab");
filling("a mirror that touches its stop stays apart", "$1$1$2.", "a<BS>bc<Tab>d", "bcbcd‸.");
filling(
  "stops that touch stay apart",
  "${1:a}${2:b}${3:c}",
  "<Tab>xy<Tab>z<S-Tab><S-Tab>w",
  "w‸xyz",
);
filling("a mirror is transformed", "${1:a} ${1/(.*)/${1:/upcase}/}", "xy", "xy‸ XY");
filling("replacing a placeholder drops the stops in it", "${1:a${2:b}} ${3:c}", "x<Tab>y", "x y‸");
filling("a mirror follows a stop inside its original", "${1:a${2:b}} $1", "<Tab>x", "ax‸ ax");
filling("the last stop may have a placeholder", "{${0:body}}", "x<Tab>", "{x  ‸}");
filling("after the last stop Tab indents again", "$1.", "<Tab><Tab>", ".   ‸");
filling("leaving Insert mode ends the snippet", "${1:a} ${2:b}", "<Esc>i<Tab>", "    ‸a b");
filling("leaving the stop ends the snippet", "${1:a} ${2:b}", "<End><Tab>", "a b ‸");
filling(
  "lines take the indent of the first",
  "if {\n\t$0\n}",
  "x",
  "  if {\n      x‸\n  };",
  "  ‸;\n",
);
filling("Ctrl-N picks among choices", "${1|a,bb,c|}-$1 $2.", "<C-n><Tab>x", "bb-bb x‸.");
filling("a choice's mirror may come first", "$1-${1|a,bb,c|}.", "<C-n><C-n><CR>", "c-c‸.");
filling("variables know the line", "$TM_LINE_NUMBER", "", "\n2‸", "\n‸\n");

Deno.test("a snippet inside a snippet is filled in first", () => {
  const session = expanded("f(${1:one}, ${2:two})").type("inn").expireTimers();
  assert.equal(session.type("<C-n><CR>x<Tab>y<Tab><Tab>z").marked, "f([x|y], z‸)");
});

Deno.test("pasted text replaces a placeholder", () => {
  const session = expanded("f(${1:one}) $1").press([{ kind: "paste", text: "a\nb" }]);
  assert.equal(session.marked, "f(a\nb‸) a\nb");
});
filling("an opener over a placeholder is paired", "f(${1:one}, ${2:b})", '"a<Tab>[', 'f("a", [‸])');
filling("a quote over a quoted placeholder replaces it", 'f(${1:"one"})', '"a', 'f("a‸")');
