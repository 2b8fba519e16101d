import assert from "node:assert/strict";
import { activeTheme } from "../../../../core/layout/theme/colorscheme.ts";
import { parseStyle } from "../../../../tui/theme/style.ts";
import { scripted, withScripts } from "../../vim/scripted.ts";

function look({ state }, role) {
  const { styles, palette } = activeTheme(state), { fg, bg } = parseStyle(styles[role], palette);
  return [fg?.toString(16), bg?.toString(16)];
}

/** The text that matches are painted on, with the colour of each. */
function painted(jute) {
  const { state } = jute, { window, buffer } = state;
  return [
    ...state.registry.feature("highlightGroups").decorate(state, {
      window,
      buffer,
      from: 0,
      to: buffer.text.length,
    }),
  ]
    .map(({ from, to, role }) => `${buffer.text.sliceString(from, to)}:${look(jute, role)[0]}`);
}

const SCHEME = `highlight clear
let g:colors_name = 'two'
exe 'highlight Normal guifg=#111111 ctermfg=232 guibg=' . (&background == 'dark' ? '#222222' : '#eeeeee')
highlight Constant guifg=#abcdef ctermfg=196
highlight! link Keyword Constant`;

scripted(
  "groups are defined, linked and read back",
  "",
  `highlight One ctermfg=red cterm=bold,underline guifg=#102030
   highlight default One ctermfg=1
   highlight default link Two One
   highlight default link Two Comment
   let id = synIDtrans(hlID('two'))
   let r = [synIDattr(id, 'name'), synIDattr(id, 'fg', 'gui'), synIDattr(id, 'bold', 'cterm'), hlexists('Three')]
   highlight clear One
   let r += [split(execute('highlight One')), split(execute('highlight Two'))]`,
  "['One', '#102030', '1', 0, ['One', 'xxx', 'cleared'], ['Two', 'xxx', 'links', 'to', 'One']]",
);

Deno.test("a colour scheme gives the roles their colours, through links too", () => {
  const jute = withScripts({ "rt/colors/two.vim": SCHEME }).run(
    "set rtp=/work/rt",
    "colorscheme two",
  );
  assert.deepEqual([look(jute, "string"), look(jute, "keyword")], [["ff0000", undefined], [
    "ff0000",
    undefined,
  ]]);
  jute.run("set termguicolors background=light");
  assert.deepEqual([look(jute, "ui.text"), look(jute, "number")[0]], [
    ["111111", "eeeeee"],
    "abcdef",
  ]);
  assert.deepEqual(look(jute.run("colorscheme nord"), "ui.text"), ["d8dee9", "2e3440"]);
});

Deno.test(":highlight changes only what it names of a theme", () => {
  const jute = withScripts().run("highlight Normal ctermbg=NONE", "highlight Search ctermfg=196");
  assert.deepEqual([look(jute, "ui.text"), look(jute, "ui.search")], [["d8dee9", undefined], [
    "ff0000",
    "ebcb8b",
  ]]);
});

Deno.test("the names of Vim's own schemes lead to themes", () => {
  assert.equal(withScripts().run("colorscheme desert").state.options.theme, "gruvbox");
});

Deno.test("matches belong to a window, and paint in the order of their priorities", () => {
  const jute = withScripts({ a: "aé b|c\n" }).run("e a", "hi A ctermfg=196", "hi B ctermfg=46");
  jute.run("call matchaddpos('B', [[1, 2, 2]], 20)", "match A /b|c/ | let x = 1");
  assert.deepEqual(painted(jute), ["b|c:ff0000", "é:ff00"]);
  assert.deepEqual(painted(jute.run("split")), []);
  assert.deepEqual(painted(jute.run("close", "match none")), ["é:ff00"]);
  assert.equal(jute.run("match Missing /a/").message, "No such highlight group: Missing");
});
