import assert from "node:assert/strict";
import { scripted, withScripts } from "../scripted.ts";

scripted(
  "columns count bytes, characters or cells",
  "é\tx😀y",
  `set tabstop=8 | normal! fy
   let r = [col('.'), charcol('.'), virtcol('.'), col('$'), virtcol([1, 3], 1), col([1, 99]), getcurpos()]`,
  "[9, 5, 12, 10, [2, 8], 0, [0, 1, 9, 0, 12]]",
);
scripted(
  "the cursor stays on the text, and keeps the column that it aims for",
  "abcdef\nab\nabcdef",
  `call cursor(9, 9) | let r = [getpos('.')]
   call setpos('.', [0, 2, 2, 0, 5]) | exe 'normal! j' | let r += [col('.')]
   exe 'normal! $' | let view = winsaveview() | exe 'normal! gg0' | call winrestview(view)
   normal! kk
   let r += [getpos('.')]`,
  "[[0, 3, 6, 0], 5, [0, 1, 6, 0]]",
);
scripted(
  "marks are read and set",
  "aé b\ncd",
  `exe "normal! Vj\\<Esc>"
   call setpos("'a", [0, 1, 5, 0]) | exe 'normal! \`ax'
   let r = [getpos("'>"), col("'>"), visualmode(), getline(1), getpos("'z"), setpos("'a", [0, 0, 0, 0]), line("'a")]`,
  "[[0, 2, 2147483647, 0], 3, 'V', 'aé ', [0, 0, 0, 0], 0, 0]",
);
scripted(
  "setline() and append() leave the cursor and the marks on their lines",
  "one\ntwo\nthree",
  `normal! jlmayl
   call setline(2, ['2222', '3', '4']) | call append(0, 'zero')
   let r = [getline(1, '$'), getpos('.'), line("'a"), setline(9, 'x'), append(9, 'x'), getline(9)]`,
  "[['zero', 'one', '2222', '3', '4'], [0, 3, 2, 0], 3, 1, 1, '']",
);
scripted(
  "lines are measured",
  "\té\n\n  x",
  "set ts=4 | let r = [indent(1), nextnonblank(2), prevnonblank(2), line2byte(3), byte2line(4), byte2line(99)]",
  "[4, 3, 1, 6, 1, -1]",
);
scripted(
  "search() follows its flags",
  "a x1 x2\nx3\nend",
  `let r = [searchpos('x\\d'), searchpos('x\\d', 'ce'), searchpos('x\\d', 'bn'), search('end', 'n', 2)]
   let r += [search('\\(q\\)\\|\\(3\\)', 'p'), searchpos('x', 'W'), searchpos('x', '', 0, 0, {-> col('.') < 4})]`,
  "[[1, 3], [1, 4], [1, 3], 0, 3, [0, 0], [1, 6]]",
);
scripted(
  "searchpair() counts nesting, and skips what it is told to",
  "if\nif\nelse\nendif\n# endif\nelse\nendif",
  `let skip = 'getline(".") =~ "#"'
   let r = [searchpair('\\<if', 'else', 'endif', 'W', skip), searchpair('\\<if', 'else', 'endif', 'W', skip)]
   4 | let r += [searchpair('\\<if', '', 'endif', 'bWn'), searchpair('\\<if', '', 'endif', 'brm')]`,
  "[6, 7, 2, 2]",
);
scripted(
  "searchcount() stops past its limit",
  "a a a\na",
  `normal! w
   let r = map([{'pattern': 'a'}, {'pattern': 'a', 'maxcount': 2}], {_, o -> sort(items(searchcount(o)))[:2]})`,
  "[[['current', 2], ['exact_match', 1], ['incomplete', 0]], [['current', 2], ['exact_match', 1], ['incomplete', 2]]]",
);
scripted(
  "registers keep their shapes, and can be restored whole",
  "ab\ncd",
  `exe "normal! \\<C-V>j\\"ay" | let saved = getreginfo('"')
   normal! yy
   call setreg('"', saved) | call setreg('b', 'x') | call setreg('B', ['y'])
   let r = [getreg('"', 1, 1), getregtype() == "\\<C-V>1", getreginfo('"').points_to, getreg('b', 1, 1), getregtype('z')]`,
  "[['a', 'c'], 1, 'a', ['x', 'y'], '']",
);
scripted(
  "g@ gives its function the region, and . repeats it",
  "one two\nthree",
  `let r = []
   function! s:Note(shape)
     call add(g:r, [a:shape, col("'["), line("']"), col("']"), v:operator])
     normal! x
   endfunction
   set operatorfunc=<SID>Note
   normal! g@ew.
   normal! 0g@j
   normal! v$g@`,
  "[['char', 1, 1, 3, 'g@'], ['char', 4, 1, 6, 'g@'], ['line', 1, 2, 1, 'g@'], ['char', 1, 1, 4, 'g@']]",
);
scripted(
  "'operatorfunc' takes a lambda",
  "a",
  "let r = [] | set opfunc={shape->add(g:r,shape)} | normal! g@_",
  "['line']",
);
scripted(
  "keys are fed in order, and answer questions",
  "",
  `call feedkeys("b\\<Esc>", 'n') | call feedkeys('ia', 'inx')
   call feedkeys("é\\<Up>yes\\<CR>") | let r = [getline(1), getchar(), getcharstr() == "\\<Up>", input('?', 'oh ')]`,
  "['ab', 233, 1, 'oh yes']",
);
scripted(
  "a mapping is described, and restored from that",
  "abc",
  `nnoremap <silent> <buffer> Q x
   let saved = maparg('Q', 'n', 0, 1) | nunmap <buffer> Q
   let r = [maparg('Q'), saved.silent, saved.mode] | call mapset('n', 0, saved)
   normal Q
   let r += [getline(1), hasmapto('x'), mapcheck('Qq'), hasmapto('x', 'i')]`,
  "['', 1, 'n', 'bc', 1, 'x', 0]",
);
scripted(
  "histories are read and changed",
  "",
  `call histadd('/', 'one') | call histadd('search', 'two') | call histadd('?', 'three') | call histdel('/', '^tw')
   let r = [histget('/'), histget('/', -2), histget('/', -3), histadd('nonsense', 'x')]`,
  "['three', 'one', '', 0]",
);
scripted(
  "a history's lines keep their numbers, and the oldest go",
  "",
  `set history=3
   for line in ['a', 'b', 'c', 'b', 'd'] | call histadd('@', line) | endfor
   let r = [histnr('@'), map(range(1, 5), {_, n -> histget('@', n)})]`,
  "[5, ['', '', 'c', 'b', 'd']]",
);
scripted(
  "windows and their borders are moved",
  "",
  `split | call win_splitmove(1, 2, {'vertical': 1, 'rightbelow': 1})
   let width = winwidth(1) | call win_move_separator(1, -5)
   let r = [winlayout(), width - winwidth(1)]`,
  "[['row', [['leaf', 1000], ['leaf', 1001]]], 5]",
);
scripted(
  "another buffer is read and changed in place",
  "here",
  `let other = bufadd('other') | let r = [bufloaded(other), buflisted(other)] | call bufload(other)
   call setbufline(other, 1, ['a', 'b']) | call appendbufline('oth', '$', 'c') | call deletebufline(other, 1)
   call setbufvar(other, 'x', 5) | call setbufvar(other, '&tabstop', 3)
   let r += [getbufline(other, 1, '$'), getbufvar(other, 'x'), getbufvar(other, '&ts'), bufwinnr(other), getline(1)]`,
  "[0, 0, ['b', 'c'], 5, 3, -1, 'here']",
);
scripted(
  "windows have numbers and ids",
  "a\nb",
  `split | vsplit | call win_execute(1000, 'normal! j') | call setwinvar(3, 'x', 1)
   let r = [winlayout(), winnr('l'), winnr('j'), win_id2win(1000), line('.', 1000), line('.')]
   call win_gotoid(1000) | let r += [w:x, winnr('#')]`,
  "[['col', [['row', [['leaf', 1002], ['leaf', 1001]]], ['leaf', 1000]]], 2, 3, 3, 2, 1, 1, 1]",
);
scripted(
  "a tab page's variables move with it",
  "",
  "let t:name = 'first' | 0tabnew | let r = [gettabvar(2, 'name'), get(t:, 'name'), tabpagenr('#')]",
  "['first', 0, 2]",
);
scripted(
  "a group inside a repeat keeps what an earlier round gave it",
  "",
  String.raw`let r = matchlist('l3r0l4', '\%(\(l\d\)\|\(r\d\)\|\(x\)\)\+')[:3]`,
  "['l3r0l4', 'l4', 'r0', '']",
);

Deno.test("a script's unmapped keys have no leader, so Space moves", () => {
  const jute = withScripts({ a: "abcd\n", "s.vim": "exe 'normal! 1 x'\nnnoremap Q <Space>x" });
  assert.equal(jute.run("e a", "source s.vim").type("Q").text, "ac");
});

Deno.test("timers run between commands, as often as asked", () => {
  const jute = withScripts().run(
    "let n = 0 | call timer_start(5, {-> execute('let g:n += 1')}, {'repeat': 2})",
  );
  assert.equal(
    jute.expireTimers().expireTimers().expireTimers().run("echo n timer_info()").message,
    "2 []",
  );
});

Deno.test("a repeating timer that keeps failing is stopped", () => {
  const jute = withScripts().run("call timer_start(5, 'Missing', {'repeat': -1})");
  for (let round = 0; round < 5; round++) jute.expireTimers();
  assert.equal(jute.messages.filter((text) => text.includes("Missing")).length, 3);
});

Deno.test("input() and confirm() wait for the user", () => {
  const jute = withScripts().run(`let r = [input('Name: '), confirm('Sure?', "&Yes\\n&No")]`);
  assert.equal(jute.state.commandLine.prompt, "Name: ");
  assert.equal(jute.type("me<CR>").message, "Sure?\n[Y]es, (N)o: ");
  assert.equal(jute.type("xn").run("echo r").message, "['me', 2]");
});
