import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CTRL_C, parseKeys } from "../../../../core/engine/keys/key.ts";
import { update } from "../../../../core/engine/update.ts";
import { evaluateNow } from "../../../../core/vim/script/evaluate.ts";
import { show } from "../../../../core/vim/script/run/show.ts";
import { Session } from "../../harness.ts";

function sourcing(lines, text = "one\n", world = {}) {
  return new Session(text, { world, host: { "script.read": () => lines.join("\n") } }).type(
    ":source my.vim<CR>",
  );
}

const valueIn = (state, source) => show(evaluateNow(state, source).value);
const typing = (state, keys) => update(state, { kind: "input", inputs: parseKeys(keys) }).state;

Deno.test("an error names its file and line, and the next line runs", () => {
  const { messages } = sourcing([
    "function F() abort",
    "  call add(1,",
    "    \\ 2)",
    "  echo 'not reached'",
    "endfunction",
    "nonsense",
    "call F()",
    "throw 'up'",
    "echo 'end'",
  ]);
  assert.deepEqual(messages, [
    "my.vim, line 6: Not an editor command: nonsense",
    "my.vim, line 2: add() needs a List or Blob, not a Number",
    "my.vim, line 8: Exception not caught: up",
  ]);
});

Deno.test("a function without abort goes on after an error", () => {
  const { messages } = sourcing([
    "function F()",
    "let x = y",
    "return 5",
    "endfunction",
    "echo F()",
  ]);
  assert.deepEqual(messages, ["my.vim, line 2: Undefined variable: y", "5"]);
});

Deno.test("a failed assertion is recorded", () => {
  const { state } = sourcing([
    "call assert_equal(1, '1')",
    "call assert_fails('echo')",
    "call assert_true(0, 'why')",
  ]);
  assert.equal(
    valueIn(state, "join(v:errors, '|')").replaceAll("''", "'"),
    "'/my.vim line 1: Expected 1 but got '1'|/my.vim line 2: command did not fail: echo|" +
      "/my.vim line 3: why: Expected 'True' but got 0'",
  );
});

Deno.test("another language gets one message, and none of its lines runs", () => {
  const vim9 = sourcing([..."\n".repeat(99), '" comment', "vim9script", "delete"]);
  assert.deepEqual([vim9.text, vim9.messages], ["one", [
    "my.vim is in Vim9 script. Jute runs legacy Vimscript only.",
  ]]);
  const block = sourcing(["lua << EOF", "delete", "EOF", "echo exists(':lua')"]);
  assert.deepEqual([block.text, block.messages.length, block.message], ["one", 2, "0"]);
  assert.match(
    new Session("", { host: { "script.read": () => "d" } }).type(":so a.lua<CR>").message,
    /not Vimscript/,
  );
});

Deno.test("a block that is typed asks for its further lines", () => {
  const session = new Session().type(":for n in [1, 2]<CR>put =n<CR>");
  assert.equal(session.text, "");
  assert.equal(session.type("endfor<CR>").text, "\n1\n2");
});

for (
  const loop of [
    "while 1 | endwhile",
    "while 1 | try | exe 'normal! l' | catch | finally | continue | endtry | endwhile",
    "call sort(range(999999), {a, b -> b - a})",
    "s/o/\\=execute('while 1 | endwhile')/",
  ]
) {
  Deno.test(`Ctrl-C stops ${loop}`, () => {
    const session = new Session("one\n");
    session.state = typing(
      session.state,
      `:try | exe "${loop.replaceAll("\\", "\\\\")}" | finally | let g:tidy = 1 | endtry<CR>`,
    );
    assert(session.state.tasks);
    session.press([CTRL_C]);
    assert.deepEqual([session.state.tasks, valueIn(session.state, "g:tidy")], [undefined, "1"]);
    assert.equal(session.type(":echo 'on'<CR>").message, "on");
  });
}

Deno.test("runaway recursion and growth are errors", () => {
  const cases = {
    "function F()\ncall F()\nendfunction\ncall F()": /maxfuncdepth/,
    "let l = []\nfor n in range(60)\nlet l = [l, l]\nendfor\ncall deepcopy(l, 1)": /Out of memory/,
    "call str2list(repeat('x', 200000000))": /Out of memory/,
    "source my.vim": /nested more than 200/,
    "command Again Again\nAgain": /nested more than 200/,
    "let e = 'eval(e)'\necho eval(e)": /nested more than 200/,
    "let s = 'x'\nwhile 1\nlet s .= s\nendwhile": /Out of memory/,
    "let l = []\nfor n in range(99999)\nlet l = [l]\nendfor\necho json_encode(l)":
      /nested too deep/,
  };
  for (const [script, cause] of Object.entries(cases)) {
    assert.match(sourcing([script]).messages[0], cause);
  }
});

Deno.test("a script that keeps taking memory is stopped", () => {
  let used = 0;
  const system = { ...new Session().state.world.system, memoryInUse: () => used += 2 ** 29 };
  const { messages } = sourcing(
    ["function F()", "while 1", "endwhile", "endfunction", "call F()"],
    "",
    { system },
  );
  assert.match(messages[0], /Out of memory/);
});

Deno.test("a state in the middle of a script has any number of futures", () => {
  const { state } = new Session().type(":let g:keys = map([1, 2], 'v:val . getcharstr()')<CR>a");
  const [first, second] = [typing(state, "b"), typing(state, "c")];
  assert.deepEqual(
    [valueIn(first, "g:keys"), valueIn(second, "g:keys"), valueIn(state, "exists('g:keys')")],
    ["['1a', '2b']", "['1a', '2c']", "0"],
  );
});

Deno.test("no script changes the values of an earlier state", () => {
  const commands = fc.constantFrom(
    "call add(l, len(l))",
    "call insert(l, d)",
    "silent! unlet l[0]",
    "call reverse(l)",
    "let d[len(l)] = len(d)",
    "call filter(d, 'v:key % 2')",
    "let n += 1",
    "unlet n | let n = len(d)",
    "let l = l[1:]",
    "call map(l, 'n')",
  );
  const start = new Session().type(":let [l, d, n] = [[], {}, 0]<CR>").state;
  const contents = (state) => valueIn(state, "[l, d, n]");
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(), commands), { maxLength: 25 }),
    (steps) => {
      const seen = [{ state: start, text: "[[], {}, 0]" }];
      for (const [from, command] of steps) {
        const before = seen[from % seen.length].state, state = typing(before, `:${command}<CR>`);
        seen.push({ state, text: contents(state) });
        assert.equal(contents(typing(before, `:${command}<CR>`)), seen.at(-1).text);
      }
      for (const { state, text } of seen) assert.equal(contents(state), text);
    },
  );
  fc.assert(property, { seed: 17, numRuns: 40 });
});

Deno.test("the preview of :s leaves no trace of its expression", () => {
  const session = new Session("a a\n", { preset: "jute" }).type(":let l = []<CR>");
  const previewed = session.state.registry.ex.preview(session.state, "s/a/\\=len(add(l, 0))/g");
  assert.deepEqual([previewed.buffer.text.toString(), valueIn(session.state, "l")], [
    "1 2\n",
    "[]",
  ]);
});

Deno.test(":s asks before it evaluates, and refuses an expression that edits", () => {
  const session = new Session("a a a a\n").type(":let l = []<CR>:s/a/\\=len(add(l, 0))/gc<CR>nya");
  assert.equal(session.text, "a 1 2 3");
  assert.match(session.type(":s/a/\\=setline(1, '')/<CR>").message, /must not change the text/);
});

Deno.test("an <expr> mapping reads v:count as a variable, not as text", () => {
  const session = new Session();
  assert.equal(
    session.type(`:nnoremap <lt>expr> Q "@_iv:count " . eval('v:' . 'count')<CR>3Q<Esc>`).text,
    "v:count 3",
  );
});
