import assert from "node:assert/strict";
import { scripted, withScripts } from "../scripted.ts";
import { isSecret } from "../../../../core/workbench/store/secrets.ts";

scripted(
  "a pattern is matched against the name, or the path if it has a slash",
  "",
  `let r = []
   for pattern in ['*.{c,h}', '*.py,a.*', '*/src/*', 'src', '[^a]*', '\\cA.C']
     exe 'autocmd BufNewFile' pattern 'call add(r, ' . string(pattern) . ')'
   endfor
   new src/a.c`,
  String.raw`['*.{c,h}', '*.py,a.*', '*/src/*', '\cA.C']`,
);
scripted(
  "groups are cleared apart, and ++once runs once",
  "",
  `let r = []
   augroup one | autocmd! | augroup END
   autocmd one User X call add(r, 1)
   autocmd User X ++once call add(r, expand('<amatch>'))
   doautocmd User X | doautocmd one User X
   autocmd! one
   silent doautocmd User X
   let r += [exists('#one'), exists('#one#User'), exists('##BufRead'), exists('#User#X')]`,
  "[1, 'X', 1, 1, 0, 1, 0]",
);
scripted(
  "only ++nested autocommands set others off, and none runs while ignored",
  "",
  `let r = []
   autocmd WinNew * call add(r, winnr('$'))
   autocmd User plain split
   autocmd User deep ++nested split
   doautocmd User plain | doautocmd User deep
   noautocmd split
   set eventignore=WinNew | split | set eventignore= | split`,
  "[3, 6]",
);
scripted(
  "an autocommand leaves . and the last search alone",
  "a b c ",
  `autocmd User X s/\\s\\+$// | normal! A!
   let @/ = 'b' | exe 'normal! 0x' | doautocmd User X
   normal! 0.
   let r = [getline(1), @/]`,
  "['b c!', 'b']",
);
scripted(
  "TextYankPost tells what was taken",
  "ab cd\nef",
  `let r = []
   autocmd TextYankPost * call add(r, [v:event.operator, v:event.regname, v:event.regcontents, v:event.regtype])
   normal! "ayj"_xcwx`,
  "[['y', 'a', ['ab cd', 'ef'], 'V'], ['c', '', ['b'], 'v']]",
);
scripted(
  "BufReadCmd and BufWriteCmd take the place of the file",
  "",
  `let r = []
   autocmd BufReadCmd *.fake call setline(1, expand('<afile>'))
   autocmd BufWriteCmd *.fake call add(r, [getline(1), v:cmdbang]) | set nomodified
   new a.fake | call add(r, &modified) | normal! x
   write! | call add(r, &modified)`,
  "[0, ['.fake', 1], 0]",
);
scripted(
  "a hook for a closed window may change windows",
  "",
  `new | new
   autocmd WinClosed * ++once 2wincmd c
   close | let r = winnr('$')`,
  "1",
);

/** `written` gets each write's path and text. */
function writing(written, script) {
  const write = ({ path, image }) => (written.push(`${path} ${image.text}`), { bytes: 0 });
  return withScripts({ a: "alpha\n", b: "bravo\n", "s.vim": script }, {
    host: { "files.write": write },
  })
    .run("e b", "split a", "source s.vim");
}

Deno.test("an exception in BufWritePre stops the write, and an error does not", () => {
  const written = [];
  const jute = writing(
    written,
    "au BufWritePre a ++once throw 'no'\ntry | write | catch | echo v:exception | endtry",
  );
  assert.deepEqual([jute.message, written], ["no", []]);
  jute.run("au BufWritePre a Nonsense", "write");
  assert.deepEqual(written, ["/work/a alpha\n"]);
});

Deno.test("a write gets its own buffer's text, wherever a hook goes", () => {
  const written = [];
  writing(written, "au BufWritePre a wincmd w\nwrite");
  assert.deepEqual(written, ["/work/a alpha\n"]);
  const jute = writing(written, "au BufWritePre a bwipe!\nwrite");
  assert.match(jute.message, /closed the buffer of a/);
  assert.equal(written.length, 1);
});

Deno.test(":q! gives up its own buffer's changes, wherever a hook goes", () => {
  const jute = writing([], "au QuitPre * wincmd w").type("<C-w>wx<C-w>wx").run("q!");
  assert.deepEqual([jute.names, jute.text], ["*b", "ravo"]);
});

Deno.test("autocommands that set each other off without end are stopped", () => {
  const jute = withScripts().run("au User X doautocmd User X", "doautocmd User X");
  assert.match(jute.message, /nested too deep/);
});

Deno.test("an unknown event is named", () => {
  assert.equal(withScripts().run("au BufRaed * echo").message, "No such group or event: BufRaed");
});

Deno.test("an autocommand's error names the line that defined it", () => {
  const jute = withScripts({ "s.vim": "\nau User X Nonsense" }).run(
    "source s.vim",
    "doautocmd User X",
  );
  assert.equal(jute.message, "s.vim, line 2: Not an editor command: Nonsense");
});

Deno.test("a file that is read with 'noswapfile' is a secret, unlike one after a plain :set", () => {
  const jute = withScripts({ a: "plain\n", "b.gpg": "cipher\n" })
    .run("set noswapfile", "au BufReadPre *.gpg set noswapfile");
  const isKept = (name) => !isSecret(jute.run(`e ${name}`).state, jute.state.buffer);
  assert.deepEqual([isKept("a"), isKept("b.gpg")], [true, false]);
});
