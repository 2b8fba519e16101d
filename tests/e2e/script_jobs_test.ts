import assert from "node:assert/strict";
import { needs } from "../programs.ts";
import { runJute } from "./process.ts";
import { Sandbox } from "./terminal.ts";

async function run(script) {
  const waiting =
    "function Wait(job)\nwhile job_status(a:job) == 'run' || ch_status(a:job) == 'open'\nsleep 5m\nendwhile\nendfunction";
  using sandbox = new Sandbox({
    "s.vim": `let got = []\n${waiting}\n${script}\ncall writefile(got, 'got')\n`,
    "sub/in": "b\na\n",
  });
  const { stdout, stderr } = await runJute(sandbox, [
    "--headless",
    "-u",
    "NONE",
    "-c",
    "source s.vim",
    "-c",
    "qa!",
  ]);
  return sandbox.read("got")?.split("\n").slice(0, -1) ?? [stdout, stderr];
}

Deno.test("a job's lines, errors and end reach their callbacks in order", needs("sh"), async () => {
  const got = await run(`
    let job = job_start(['sh', '-c', 'echo $WORD; cat in; printf last; exit 3'], {
      \\ 'cwd': 'sub', 'env': {'WORD': 'first'},
      \\ 'out_cb': {channel, line -> add(g:got, line)},
      \\ 'exit_cb': {job, status -> add(g:got, 'exit ' . status)}})
    call Wait(job)
    call add(got, (type(job) == v:t_job) . (ch_getjob(job_getchannel(job)) == job) . job_info(job).exitval)
    call Wait(job_start('sh -c "echo two  words >&2"', {'err_cb': {channel, line -> add(g:got, line)}}))
    call add(got, job_status(job_start(['/no/such/program'])) != 'run')`);
  assert.deepEqual(got, ["first", "b", "a", "last", "exit 3", "113", "two words", "1"]);
});

Deno.test("a job is written to, read from and stopped", needs("cat", "sort"), async () => {
  const got = await run(`
    let job = job_start('cat', {'timeout': 30000})
    call add(got, ch_evalraw(job, "one\\ntwo\\n"))
    call add(got, ch_read(job) . ch_read(job, {'timeout': 1}) . ch_status(job))
    call job_stop(job)
    call Wait(job)
    call add(got, job_info(job).termsig . ch_status(job))
    call setline(1, ['z', 'y'])
    call Wait(job_start('sort', {'in_io': 'buffer', 'in_buf': bufnr(), 'out_io': 'file', 'out_name': 'sorted'}))
    call Wait(job_start('sort', {'in_io': 'file', 'in_name': 'sub/in', 'out_io': 'buffer', 'out_name': 'log', 'out_msg': 0}))
    let got += readfile('sorted') + getbufline('log', 1, '$')`);
  assert.deepEqual(got, ["one", "twoopen", "termclosed", "y", "z", "a", "b"]);
});

Deno.test("a script starts a terminal, types into it and reads it", needs("sh"), async () => {
  const got = await run(`
    let buffer = term_start(['sh', '-c', 'read word; echo "$word$word"'])
    call add(got, term_getstatus(buffer) . (term_list() == [buffer]))
    call term_sendkeys(buffer, "ho\\<CR>")
    while term_getstatus(buffer) != 'finished' | call term_wait(buffer) | endwhile
    let got += getbufline(buffer, 1, 2)`);
  assert.deepEqual(got, ["running1", "ho", "hoho"]);
});
