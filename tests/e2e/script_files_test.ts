import assert from "node:assert/strict";
import { needs } from "../programs.ts";
import { runJute } from "./process.ts";
import { Sandbox } from "./terminal.ts";

const SCRIPT = String.raw`
function Temporary()
  call mkdir('made/deep', 'pR')
  call writefile(['x'], 'made/deep/file')
  call writefile(0z01, 'short-lived', 'D')
  return [isdirectory('made/deep'), getfsize('short-lived')]
endfunction
call assert_equal([[1, 1], 0, 0], [Temporary(), isdirectory('made'), filereadable('short-lived')])

call assert_equal(['a', "b\nc"], readfile('sub/dos'))
call assert_equal(["a\r", "b\nc\r", ''], readfile('sub/dos', 'b'))
call writefile(readfile('sub/dos', 'b'), 'copy', 'b')
call writefile(["\xff"], 'copy', 'a')
call assert_equal(readblob('sub/dos') + 0zFF0A, readblob('copy'))
call assert_fails('call readfile("absent")', 'E484:')

call assert_equal([0, 1, 'rw-r-----'], [rename('copy', 'sub/moved'), setfperm('sub/moved', 'rw-r-----'), getfperm('sub/moved')])
call assert_equal([['dos', 'moved'], ['moved']], [readdir('sub'), readdir('sub', 'v:val =~ "m"')])
call assert_equal([-1, -1, 0], [delete('sub'), delete('sub', 'd'), delete('sub/moved')])
call assert_fails('call delete("", "rf")', 'E474:')

let $WORD = 'it is'
call assert_equal(['it is', 'b', 'a'], systemlist('echo $WORD; sort -r; exit 3', ['a', 'b']))
call assert_equal([3, 1, 0], [v:shell_error, executable('sh'), executable('./s.vim')])
silent !exit 4
call assert_equal(4, v:shell_error)
let $TZ = 'Asia/Kolkata'
call assert_equal('05:30 +0530', strftime('%R %z', 0))

redir > said
silent echo 'hello'
redir END
call assert_equal(['', 'hello'], readfile('said'))
let name = tempname()
call writefile([], name)
call writefile([name] + v:errors, 'got')
`;

Deno.test("a script reads and changes real files, and runs programs", needs("sh"), async () => {
  using sandbox = new Sandbox({ "s.vim": SCRIPT, "sub/dos": "a\r\nb\0c\r\n" });
  const { code, stderr } = await runJute(sandbox, ["--headless", "-u", "NONE", "-S", "s.vim"]);
  const [temporary, ...errors] = sandbox.read("got").trimEnd().split("\n");
  assert.deepEqual([code, stderr, errors], [0, "", []]);
  assert.throws(() => Deno.statSync(temporary), Deno.errors.NotFound);
});
