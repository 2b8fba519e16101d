import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

function line(name, keys, expected, text = "") {
  Deno.test(name, () => {
    const open = new Session(text).type(keys).state.commandLine;
    assert.equal(
      open && `${open.text.slice(0, open.cursor)}‸${open.text.slice(open.cursor)}`,
      expected,
    );
  });
}

line("Backspace and Left take whole characters", ":a😀e\u0301😀<Left><BS><Left>", "a‸😀😀");
line("Backspace on an empty line closes it", ":<BS>", undefined);
line("Del at the end deletes backwards", ":abc<Del><Home><Del>", "‸b");
line("Ctrl-W deletes a word or a run of signs", ":a b../cd <C-w><C-w>", "a b‸");
line("Ctrl-U keeps what follows the cursor", ":abc<Left><C-u>", "‸c");
line("Shift-Left goes by WORDs", ":a b.c d<S-Left><S-Left>", "a ‸b.c d");
line("Ctrl-R leaves out a register's last break", "yj:<C-r>0", "a\rb‸", "a\nb\n");
line(
  "Ctrl-R takes the word and WORD at the cursor",
  ":<C-r><C-w> <C-r><C-a>",
  "bc bc.d‸",
  "‸ bc.d e",
);
line("Ctrl-R = opens a line of its own", ":a<C-r>=6*7<CR>b", "a42b‸");
line("a wrong expression leaves the outer line", ":a<C-r>=6*<CR>b", "ab‸");
line("Ctrl-V and Ctrl-K enter any character", ":<C-v><Esc><C-v>u00e9<C-k>a:", "\x1béä‸");
line("Up matches what was typed", ":ab<Esc>:x<Esc>:ac<Esc>:a<Up><Up><Up>", "ab‸");
line("Down comes back to it", ":ab<Esc>:a<Up><Down>", "a‸");
line("Ctrl-P takes every line, and each once", ":a<Esc>:b<Esc>:a<Esc>:z<C-p><C-p><C-p>", "b‸");
line("an abbreviation expands at the end of its word", ":cab W write<CR>:W x", "write x‸");

editing("Esc in a macro runs the line", "‸a\nb", "qq:d<Esc>q@q", "‸b");
editing("an unfinished line in :normal is given up", "‸a\nb", ":norm :d<CR>", "‸a\nb");

Deno.test("pasted lines are never run", () => {
  const session = new Session("a\n").type(":").press([{ kind: "paste", text: "d\nd\n" }]);
  assert.deepEqual([session.state.commandLine.text, session.text], ["d\rd", "a"]);
});

Deno.test(":history numbers the lines", () => {
  const { message } = new Session().type(":a<Esc>:b<Esc>:his : -2,<CR>");
  assert.equal(message, "      #  cmd history\n      2  b\n>     3  his : -2,");
});
