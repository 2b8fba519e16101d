import assert from "node:assert/strict";
import { Project } from "./project.ts";

const three = () => new Project().run("e a", "e b", "e c");

for (
  const [keys, names] of [
    [":b1<CR>", "*a"],
    [":bn<CR>", "*a"],
    [":2bp<CR>", "*a"],
    [":bf<CR>:bl<CR>", "*c"],
    ["[b", "*b"],
    ["<C-^>", "*b"],
    ["1<C-^><C-^>", "*c"],
    [":b#<CR>", "*b"],
    [":b4<CR>", "*[No Name]"],
    [":b1<CR>:bd<CR>", "*c"],
    [":bd<CR><C-^>", "*c"],
    [":sp a<CR>:bd<CR>", "*c"],
    [":%bd|e#<CR>:bd<CR>", "*[No Name]"],
    [":badd long<CR>:bn<CR>", "*long"],
    [" b<CR>", "*b"],
    [" ba<C-v>", "*a c"],
  ]
) {
  Deno.test(`${keys} among three buffers shows ${names}`, () => {
    assert.equal(three().type(keys).names, names);
  });
}

Deno.test(":b takes a part of a name, if only one buffer has it", () => {
  const jute = new Project().run("e src/main.c", "e src/domain.c", "e notes(1).txt");
  assert.equal(jute.run("b dom").names, "*src/domain.c");
  assert.equal(jute.run("b (1)").names, "*notes(1).txt");
  assert.equal(jute.run("b main.c").names, "*src/main.c");
  assert.equal(jute.run("b n*txt").names, "*notes(1).txt");
  assert.match(jute.run("b src").message, /More than one/);
  assert.match(jute.run("b zzz").message, /No buffer matches zzz/);
  assert.match(jute.run("b 9").message, /no buffer 9/);
});

Deno.test(":ls marks the current, alternate, hidden and modified buffers", () => {
  assert.deepEqual(three().type("x:b1<CR>j:ls<CR>").message.split("\n"), [
    '  1 %a   "a"                            line 2',
    '  2  h   "b"                            line 1',
    '  3 #h + "c"                            line 1',
  ]);
});

Deno.test("a modified buffer is deleted only with !", () => {
  const jute = three().type("x").run("%bd");
  assert.match(jute.message, /No write since last change to c/);
  assert.equal(jute.state.otherBuffers.size, 0);
  assert.equal(jute.run("bw").text, "harlie");
  assert.equal(jute.run("bd!", "e c").text, "charlie");
});

Deno.test("a wiped buffer's number is forgotten, and a file mark outlives its buffer", () => {
  assert.match(three().run("bw 1", "b 1").message, /no buffer 1/);
  assert.equal(three().type(":b1<CR>jmA:bd<CR>`A").marked, "alpha\n‸beta");
});

Deno.test(":bufdo runs the whole line in each buffer of its range", () => {
  const jute = three().run("2,$bufdo s/^/</ | s/$/>/");
  const texts = [1, 2, 3].map((id) => jute.run(`b ${id}`).text);
  assert.deepEqual(texts, ["alpha\nbeta", "<bravo>", "<charlie>"]);
});

Deno.test("under the Redox keymap, :bn goes back in the order of use, all the way round", () => {
  const jute = three().run("set keymap=redox", "b a");
  const visited = ["bn", "bn", "bn", "bp"].map((line) => jute.run(line).names);
  assert.deepEqual(visited, ["*c", "*b", "*a", "*b"]);
});

Deno.test("the buffer picker lists by last use, and Ctrl-D closes only saved buffers", () => {
  const jute = three().type("x:b a<CR> b");
  assert.deepEqual(jute.rows, ["3 c [+]", "2 b", "1 a"]);
  assert.deepEqual(jute.type("<C-d><Down><C-d>").rows, ["3 c [+]", "1 a"]);
});
