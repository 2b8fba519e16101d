import assert from "node:assert/strict";
import * as fc from "fast-check";
import { editing, Session } from "../../harness.ts";

const jute = { preset: "jute" };

editing("an opener brings its closer", "‸", 'if(["a', 'f(["a‸"])', jute);
editing("a closer is typed over", "‸", 'if("a");', 'f("a");‸', jute);
editing("Backspace deletes an empty pair", "‸", "i([<BS>", "(‸)", jute);
editing("an apostrophe in a word stays single", "‸", "iit's 'a'", "it's 'a'‸", jute);
editing("no closer is put before a word", "‸a", "i(", "(‸a", jute);
editing("an escaped quote closes nothing", "‸", 'i"\\"', '"\\"‸"', jute);
editing(". repeats the pair wherever it is", "‸\nb", "i(a<Esc>j0.", "(a)\n(‸a)b", jute);
editing(". deletes no other character for a closer", "‸)\nb", "i)<Esc>j.", "))\n‸)b", jute);
editing("a pair is one undo step", "‸x", "A(a)b<Esc>u", "‸x", jute);
editing("each counted line has its own pair", "‸x", "2o(a<Esc>", "x\n(a)\n(‸a)", jute);
editing("a register is inserted unpaired", "‸(", 'ylA <C-r>"', "( (‸", jute);
editing("Vim's defaults pair nothing", "‸", "i(", "(‸");
editing("a closer that was there is not typed over", "f(g(x‸);", "i)", "f(g(x)‸);", jute);
editing("nor is one on the next line", "f({\n‸\n})", "i}", "f({\n}‸\n})", jute);
editing("nor is one from an earlier insertion", "‸", "if(a<Esc>a)", "f(a)‸)", jute);
editing("nor an outer pair's", "‸", "if(a<Left>g(<Right>)", "f(g(a)‸)", jute);
editing("Backspace leaves a closer that was there", "(‸)", "i<BS>", "‸)", jute);
editing("Ctrl-U takes the closers of what it erases", "‸", "if([a<C-u>", "‸", jute);
editing("each cursor steps over its own closer", "‸a\na", "<C-Down>A(b);", "a(b);\na(b);‸", jute);

function retyped(filetype, text) {
  const session = new Session("\n", jute);
  session.type(`:set ft=${filetype} noai nosi noet nosta noautocomplete fo=<CR>i`);
  return session.press([...text.replaceAll("\n", "\r"), "\x1b"]).text;
}

for (
  const [filetype, ...texts] of [
    ["rust", "break 'outer;", "fn f<'a>(x: &'a str) -> char { '(' }", 'r#"a " (b"#', "'\"'"],
    ["markdown", "back in the '90s", "sad :(", "in [0, 1) or", "a `(` b", 'a "b\nc." (d\ne'],
    ["javascript", 's.split(/[("]/);', "// it's (a", "/* a\n [b */", "`a\n(`", "f('(', \"'\")"],
    ["python", '"""a (\nb\'s"""', "x = 1  # [a", "f'{a}('", "r'\\('"],
    ["bash", "cat <<EOF\nit's (a\nEOF", "case $a in\nb) echo '(' $# ;;\nesac", "f() {\n# }(\n}"],
    ["c", "c = '{';", 'puts("\\"(");'],
    ["html", "<p>the '90s</p>"],
    ["", "'tis the dogs' day"],
  ]
) {
  Deno.test(`what is typed in ${filetype || "plain text"} comes out as typed`, () => {
    for (const text of texts) assert.equal(retyped(filetype, text), text);
  });
}

/** Seeded choices among the project's own files with this ending. */
async function samples(folder, ending, numRuns) {
  const walk = (url) =>
    [...Deno.readDirSync(url)].flatMap(({ name, isDirectory }) =>
      isDirectory ? walk(new URL(name + "/", url)) : name.endsWith(ending) ? new URL(name, url) : []
    );
  const files = walk(new URL(`../../../../${folder}/`, import.meta.url)).map(String).sort();
  return (await fc.sample(fc.constantFrom(...files), { seed: 1, numRuns }))
    .map((file) => Deno.readTextFileSync(new URL(file)).trimEnd())
    .filter((text) => text.length < 12_000);
}

Deno.test("real source and prose come out as typed", async () => {
  for (const text of await samples("core/base", ".ts", 6)) {
    assert.equal(retyped("typescript", text), text);
  }
  for (const text of await samples("docs", ".md", 3)) assert.equal(retyped("markdown", text), text);
});
