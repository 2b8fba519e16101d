import assert from "node:assert/strict";
import * as fc from "fast-check";
import { foldsOf, shutFolds } from "../../../../core/layout/folds.ts";
import { foldScript } from "../../../../core/features/folds/script.ts";
import { picture } from "../../../tui/picture.ts";
import { Session } from "../../harness.ts";

const spelled = (all) => all.map(({ first, last }) => `${first + 1}-${last + 1}`).join(" ");
const closed = ({ state }) => spelled(shutFolds(state.buffer, state.window));

function folding(title, text, setup, steps) {
  Deno.test(title, () => {
    for (const [keys, wanted] of Object.entries(steps)) {
      assert.equal(closed(new Session(text).type(`:set ${setup}<CR>${keys}`)), wanted, keys);
    }
  });
}

const MARKED = "a {{{\nb {{{\nc }}}\nd }}}\ne {{{1\nf\ng {{{1\nh\n";

folding("markers make folds, with and without levels", MARKED, "fdm=marker", {
  "": "1-4 5-6 7-8",
  "zr": "2-3",
  "zo": "2-3 5-6 7-8",
  "zo:set fdl=0<CR>": "1-4 5-6 7-8",
  "zoOx<Esc>": "3-4 6-7 8-9",
  "zd": "2-3 5-6 7-8",
  ":set fml=2<CR>": "1-4",
  ":5m0<CR>": "1-6 7-8",
  ":set fdm=manual<CR>:%s/[{}]//g<CR>": "1-4 5-6 7-8",
});

folding(
  "indent counts in shifts, and a blank line takes the lower level",
  "a\n  b\n\n    c\n    d\n\ne\n",
  "sw=2 fdm=indent",
  {
    "": "2-5",
    ":set fdl=1<CR>": "4-5",
    ":set fdn=1 fdl=1<CR>": "",
    "G>>zM": "2-7",
  },
);

folding(
  "'foldexpr' gives each line its level",
  "# a\nb\n# c\nd\ne\n",
  "fdm=expr fde=getline(v:lnum)=~'^#'?'>1':'='",
  {
    "": "1-2 3-5",
    "zR4Gr#zM": "1-2 4-5",
    ":set fde=nothing()<CR>": "",
  },
);

Deno.test("zf writes markers as comments, and zd takes them out", () => {
  const jute = new Session("a\nb\nc\n").type(":set fdm=marker cms=/*%s*/<CR>zfj");
  assert.deepEqual([jute.text, closed(jute)], ["a/*{{{*/\nb/*}}}*/\nc", "1-2"]);
  assert.equal(jute.type("zd").text, "a\nb\nc");
});

Deno.test("commands of one line see the folds that the command before has made", () => {
  const jute = new Session("a\nb\nc\n").type(":set fdm=marker|3s/$/}}}/|1s/$/{{{/|2d<CR>");
  assert.equal(jute.text, "");
  const marked = new Session("a\nb\nc\n").type("zfj:folddoopen s/$/o/<CR>:folddoclosed s/$/c/<CR>");
  assert.equal(marked.text, "ac\nbc\nco");
});

Deno.test("'foldtext' and 'foldcolumn' are drawn, and a click opens a fold", async () => {
  const jute = new Session(MARKED).type(":set fdm=marker fdc=2 mouse=a<CR>zo");
  const shown = async () => (await picture(jute.state)).lines.slice(0, 4);
  assert.deepEqual(await shown(), [
    "- a {{{",
    "|++---  2 lines: b",
    "| d }}}",
    "+ +--  2 lines: e",
  ]);
  jute.type(":set fdt=v:foldstart.v:folddashes.foldlevel(v:foldend)<CR>");
  assert.equal((await shown())[1], "|+2--2");
  jute.press([{ kind: "mouse", action: "press", button: "left", row: 1, column: 1 }]);
  assert.deepEqual((await shown()).slice(1, 3), ["|-b {{{", "||c }}}"]);
});

Deno.test("after any edits, the folds are those that a fresh reading gives", () => {
  const edits =
    "dd 3dd yyp J u <C-r> >> <lt><lt> o{{{<Esc> O<Tab>}}}<Esc> A{{{2<Esc> o<Esc> j 3j k G gg zR zM zo zc :m0<CR> :m+<CR> :m$<CR> :g/b/d<CR>";
  const text = "a {{{\n\tb\n\t\tc {{{\n\n\t\td }}}\n\tb }}}\ne\n".repeat(4);
  const methods = ["marker", "indent", "expr fde=indent(v:lnum-1)?'a1':indent(v:lnum)?'=':0"];
  const keys = fc.array(fc.constantFrom(...edits.split(" ")), { minLength: 5, maxLength: 20 });
  fc.assert(
    fc.property(fc.constantFrom(...methods), keys, (method, typed) => {
      const setup = `:set fdc=1 fdm=${method}<CR>`;
      const jute = new Session(text).type(setup + typed.join("") + "zN");
      const fresh = new Session(jute.text + "\n").type(setup);
      assert.equal(spelled(foldsOf(jute.state)), spelled(foldsOf(fresh.state)));
    }),
    { seed: 5, numRuns: 150, examples: [["indent", "j J gg :m+<CR> zo o<Esc> dd".split(" ")]] },
  );
});

Deno.test("the commands of a view bring the folds back as they were", () => {
  const text = "x\n".repeat(9);
  const states = ({ state }) =>
    foldsOf(state).map(({ first, last, closed }) => [first, last, closed]);
  const made = new Session(text).type("zfjzo4Gzfj:1,7fold<CR>8Gzfjzo");
  const lines = foldScript(made.state).map((line) => `:${line}<CR>`);
  assert.deepEqual(states(new Session(text).type(lines.join(""))), states(made));
});

Deno.test("a fold does not outlive the whole text", () => {
  const session = new Session("a\nb\nc\n").type("zfj:%d<CR>");
  assert.equal(session.type(":echo foldlevel(1)<CR>").message, "0");
});
