import type { Random } from "./random.ts";

/**
 * Each rule is a list of alternatives between spaces, in Vim's key notation. `«name»` stands for
 * another rule and `∅` for nothing; `␣` is a space. An alternative that is listed twice is twice as likely.
 */
const RULES: Readonly<Record<string, string>> = {
  n: "∅ ∅ ∅ ∅ ∅ 2 2 3 5",
  char: 'e a t o ␣ ( ) , . " x 1 é',
  text: "X new ab␣cd (z) q_1 é日 ␣ ∅",
  register: '∅ ∅ ∅ ∅ ∅ ∅ "a "b "A "_ "0 "1 "-',
  source: '∅ ∅ ∅ ∅ "a "b "0 "1 "2 "- ". "/ ": "=6*7<CR>',
  mark: "a a b ` ' [ ] . ^ <lt> >",

  step: `h l j k h l j k w b e ge W B E gE $ g_ + - _ <CR> <BS> ␣ | ( ) { } f«char» t«char» F«char»
    T«char» ; , gj gk <Left> <Right> <Up> <Down>`,
  leap: `0 ^ gg G 3G % 50% [( ]) [{ ]} [[ ]] ][ [] ]m [m H M L g0 g$ g^ gm gM 9go \`«mark» '«mark»
    n N * # g* g# «search»`,
  motion: "«n»«step» «n»«step» «leap»",
  object: `iw aw iW aW is as ip ap i( a( ib i[ a[ i{ a{ i<lt> a> i" a" i' a' i\` it at gn gN`,
  scroll: "<C-d> <C-u> <C-f> <C-b> «n»<C-e> «n»<C-y> zz zt zb z<CR> z. z- «n»zh «n»zl",

  pattern: String.raw`e the it \d\+ \<lt>\w\w\> ^ $ \s\+ a\|b [aeiou]\{2} \u . \(.\)\1 ␣\zs\w \w\ze,
    \v(a|e)+ \Vf( \cend t.\{-}e \(t\)\@<lt>=h e\(␣\)\@! \n ^$ x* \S$ \_s\+`,
  search: "/«pattern»«offset»<CR> /«pattern»<CR> ?«pattern»<CR>",
  offset: "/e /e-1 /s+1 /+1 /-1",

  operator: "d d d y y <lt> > g~ gu gU g? gq gw",
  operand: "«motion» «motion» «motion» «n»«object» «n»«object» v«step» V«step» <C-v>«step»",
  operation:
    `«register»«operator»«operand» «register»«operator»«operand» 2d«operand» 2c«n»«object»<Esc> «register»c«operand»<Esc>«append»`,
  filter:
    "!«lines»«program»<CR> V«lines»!«program»<CR> !!«program»<CR> :«range»r␣!echo␣hi<CR> :%!«program»<CR> =«lines» «n»== V«lines»=",
  lines: "j k G gg } ip 2j",
  program: "sort rev tr␣a-z␣A-Z head␣-1 cat␣-n",
  append: "∅ a«text»<Esc>",
  edit: `«register»«n»«short» «register»«n»«short» «n»«small» «source»«n»«put» «source»«n»«put»
    «n»«substitute»«text»<Esc> «change»`,
  change: "cw«text»<Esc> c«n»iw«text»<Esc> c«n»e«text»<Esc> c«n»l«text»<Esc> c$«text»<Esc>",
  short: "x X D dd yy Y <Del>",
  small: "~ J gJ r«char» r<CR> <C-a> <C-x> >> <lt><lt> guu gUU g~~ gqq gww g?? gr«char» ga",
  substitute: "s S C cc",
  put: "p p P gp gP ]p [p zp",

  insertion: "«n»«enter»«typed»«typed»«typed»<Esc>",
  enter: "i a I A o O gI gi R R gR",
  typed:
    `«text» «text» «text» <CR> <BS> <Tab> <C-w> <C-u> <C-t> <C-d> <C-e> <C-y> <C-r>" <C-r>=1+2<CR>
    <C-o>«step» <C-o>x <C-g>u <C-v>065 <C-k>a: i<C-n> t<C-p> <C-a>
    <C-x><C-l> «arrow» <Del> <C-r><C-o>" <C-r>a 0<C-d> <C-o>«small» teh␣`,
  arrow: "<Left> <Right> <Up> <Down> <Home> <End>",

  selection:
    "«select»«grow»«grow»«finish» «select»«grow»«finish» «select»«grow»«finish» gv«finish» 1v«finish»",
  select: "v v V <C-v> <C-v>",
  grow: "«motion» «motion» j «n»l «n»«object» o O $",
  finish:
    `«register»d «register»y x X D Y J gJ ~ u U g? «n»> «n»<lt> r«char» «source»p «source»P gq <Esc>
    <C-a> g<C-a> «spread»«text»<Esc> «spread»«text»<Esc> :«command»<CR>`,
  spread: "c c s S C I I A A",

  repetition:
    ". . «n». «motion». qq«edit»«motion»q«n»@q qw«insertion»«motion»q@w@@ @: & g& «macro»",
  macro: `qr«small»j@rq@r qa«edit»qqA«motion»q@a qe«edit»q"ep o2x<Esc>0"ey$k@e`,
  marking: "ma mb m` «n»<C-o> <Tab> g; g, ]` ['",
  undoing: "u u u «n»u <C-r> <C-r> U g- g+ :earlier␣2<CR> :later<CR> :undo␣1<CR>",

  ex:
    ":«range»«command»<CR> :«range»«command»<CR> :«range»<CR> :g/«pattern»/«command»<CR> :v/«pattern»/«command»<CR>",
  range: "∅ ∅ % % 2 $ 1,3 .,+1 .,$ -1 /the/ 2;+1 'a,.",
  command:
    `d y d␣a m0 m$ m+1 t. t0 j j! > <lt> >> le␣2 ri␣30 ce␣30 pu pu!␣a y␣A d␣2 j␣3 k␣a retab!␣2 sort␣i y|pu sort sort! sort␣n sort␣u retab␣4
    normal␣A; normal␣dw «replace» «replace» «replace» «replace»`,
  replace: "s/«pattern»/«replacement»/«flags»",
  replacement: String.raw`X ∅ [&] \U& \u&\r \=line('.')*2 ~~ \0\0 \t`,
  flags: "∅ ∅ g g i gI e & n g␣2",
  prompting:
    `:%s/«pattern»/«replacement»/gc<CR>«answer»«answer»«answer»<Esc> :&&<CR> :noh<CR> :<Up><CR> /<Up><CR> :s/<C-r><C-w>/X/<CR> :dx<BS><CR> :j␣k<C-u>t.<CR>`,
  answer: "y y n a l",
  mapping:
    `:nmap␣Q␣«plain»<CR>«n»Q :nnoremap␣x␣«plain»<CR>x. :omap␣p␣ip<CR>«operator»p :xmap␣Q␣ed<CR>vQ :inoremap␣jk␣<lt>Esc><CR>a«text»jkx :iab␣teh␣the<CR>«enter»teh«char»`,
  plain: "dw xp ddp 2x wD yyp",

  rare: "«filter» «prompting» «mapping» «selecting»",
  selecting: "gh«arrow»«text» gH«text» v«grow»<C-g>«text» gh«arrow»<BS> v<C-g><C-o>e<C-g>d",

  setting: ":set␣«option»<CR>",
  option: `ts=4 sw=4 sw=2␣et sts=4 ai sr tw=20 ic ic␣scs nows so=3 isk+=- ww=h,l,b,s nosol js
    nf+=alpha,octal nowrap lbr fo+=j fo+=ro tw=12␣ai si sta top gd
    sel=exclusive ve=onemore ve=block ve=all ve=insert paste ai␣ci pi wm=60 sm slm=cmd km=startsel
    km=startsel,stopsel␣slm=key lmap=xj,jx fo+=a␣tw=20 fo+=n␣ai␣tw=20 fo+=w␣tw=20 cin lisp␣ai ic␣inf
    cot=menu,longest cot=menuone,noinsert cot=menu,noselect cot= dg`,

  completion: "«completing»«begun»«complete»«choose»«choose»«choose»<Esc>«again»",
  completing: "o o A O ea R :set␣«menu»<CR>o",
  menu: "cot=menu,longest cot=menuone,noinsert cot=menu,noselect cot=menuone cot= ic ic␣inf tw=20",
  begun: "∅ f fo i it t e E a␣s",
  complete: "<C-n> <C-n> <C-p> <C-p> <C-x><C-n> <C-x><C-p> <C-x><C-l>",
  choose: `∅ ∅ ∅ <C-n> <C-p> <Down> <Up> <C-e> <C-y> <CR> <BS> o e ␣ <C-x><C-n> <C-x><C-p>`,
  again: "∅ ∅ . u",

  virtual: ":set␣ve=all<CR>«drift»«drift»«blank»",
  drift: "j k «n»l «n»h 30| 5| $ 9l",
  blank:
    `«edit» «edit» «operation» «selection» «enter»«text»<Esc> «enter»«typed»«text»<Esc> ma«drift»\`aiX<Esc>
    y«n»l«drift»«put»`,

  // As people type: each command builds on a mark, a selection or a change that an earlier one left.
  chain: "«leave»<Esc>«motion»«use»<Esc>«motion»«use»",
  leave: "ma«motion»mb«edit» «selection» «operation» «insertion» «ex» ma«ex» qq«selection»q",
  use: `. . «n». gv«finish» :«marked»«command»<CR> :«marked»normal␣.<CR> :g/«pattern»/normal␣.<CR>
    «operator»\`«mark» «operator»'«mark» v\`«mark»«finish» u. @: @q gi«text»<Esc> g; \`[v\`]«finish»
    :«modifier»␣«marked»«command»<CR> :undojoin|«command»<CR>`,
  marked: "'<lt>,'> '[,'] 'a,'b '{,'} '(,') '. * 'a",
  modifier: "silent silent! keepjumps keepmarks lockmarks keeppatterns",
};

/** The usual rules that make a whole command. `completion`, `virtual` and `chain` are on request. */
export const TOPICS: readonly string[] = [
  ..."motion motion operation operation operation edit edit insertion selection selection".split(
    " ",
  ),
  ..."repetition marking undoing ex setting scroll rare".split(" "),
];

/** One random expansion of a rule, in key notation. */
export function expand(random: Random, rule: string): string {
  if (!Object.hasOwn(RULES, rule)) throw new Error(`There is no topic named ${rule}`);
  return random.pick(RULES[rule].split(/\s+/))
    .replace(/«(\w+)»/g, (_, name: string) => expand(random, name))
    .replaceAll("∅", "")
    .replaceAll("␣", " ");
}
