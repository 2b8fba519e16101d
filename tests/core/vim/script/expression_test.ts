import assert from "node:assert/strict";
import { evaluateNow } from "../../../../core/vim/script/evaluate.ts";
import { show } from "../../../../core/vim/script/run/show.ts";
import { Session } from "../../harness.ts";

const { state } = new Session("one\n\té t‸wo\n").type(":let @a = 'reg'<CR>");
const named = { ...state, buffer: { ...state.buffer, path: "/src/notes.txt" } };
const evaluate = (source: string) => show(evaluateNow(named, source).value);

/** Each result was recorded from Vim 9.0. */
const RESULTS = [
  ["1 + 2 * 3 - 8 / 3 % 2", "7"],
  ["-7 / 2 . ' ' . -7 % 2", "'-3 -1'"],
  [
    "[1 / 0, -1 / 0, 0 / 0, 1 % 0]",
    "[9223372036854775807, -9223372036854775807, -9223372036854775808, 0]",
  ],
  ["9223372036854775807 + 1", "-9223372036854775808"],
  ["0x1F + 0b11 + 017 + 0o17 + 019", "83"],
  ["'12abc' + '0x10' + '010' + '-3' + 'x'", "33"],
  [
    "[1.5 * 2, 1 / 3.0, 1.0e10, 1.5e-5, 1 / 0.0, 100.25 - 1]",
    "[3.0, 0.333333, 1.0e10, 1.5e-5, inf, 99.25]",
  ],
  ["1.2.3", "'123'"],
  ["1 . 2 + 3", "15"],
  ["'it''s' .. \"\\x41\\u00e9\\101\\\"\\\\\\<Tab>\"", "'it''sAéA\"\\\t'"],
  [
    "[1 < 2, 'a' == 'A', 'a' ==? 'A', 'b' > 'a', '10' == 10, 1.5 >= 1, [1] != ['1']]",
    "[1, 0, 1, 1, 1, 1, 1]",
  ],
  [
    "['abc' =~ 'b\\+', 'abc' !~ '^b', 'ABC' =~? 'b', \"a\\nb\" =~ 'a.b', \"a\\nb\" =~ 'a$']",
    "[1, 1, 1, 1, 0]",
  ],
  ["[!0, !'a', 0 || 2, 1 && 0, --3, 0 ? 'a' : 1 ? 'b' : 'c']", "[1, 1, 1, 0, 3, 'b']"],
  [
    "['hello'[1], 'hello'[1:3], 'hello'[-2:], 'hello'[:0], 'hello'[9], 'éa'[2], 1234[1:2]]",
    "['e', 'ell', 'lo', 'h', '', 'a', '23']",
  ],
  ["[[1, 2, 3][-1], [1, 2, 3][1:], [1] + [2]]", "[3, [2, 3], [1, 2]]"],
  [
    "printf('%5d|%-5d|%05d|%+d|%x|%#X|%o|%08b|%c|%%|%.3d', 1, 2, -3, 4, 255, 255, 8, 5, 65, 7)",
    "'    1|2    |-0003|+4|ff|0XFF|10|00000101|A|%|007'",
  ],
  [
    "printf('%.2f|%8.3f|%e|%g|%.0f|%.1f|%f', 3.14159, 2.5, 1234.5, 0.5, 2.5, 0.25, 1)",
    "'3.14|   2.500|1.234500e+03|0.5|2|0.2|1.000000'",
  ],
  [
    "printf('%s|%4s|%-4s|%.2s|%*d|%4S|%04s|%s', 'a', 'é', 'b', 'xyz', 3, 1, '中', '7', [1])",
    "'a|  é|b   |xy|  1|  中|0007|[1]'",
  ],
  [
    "[toupper('aéß'), tolower('ÀB'), strlen('é中'), strchars('é中'), strwidth('é中'), len(123)]",
    "['AÉß', 'àb', 5, 2, 3, 3]",
  ],
  [
    "[substitute('a b c', '\\w', '\\u&', 'g'), substitute('abc', 'x*', '-', 'g'), substitute('abc', 'b*', '-', 'g'), substitute('ab', '\\zs', '-', 'g'), substitute('aaa', 'a\\zs', '-', 'g'),substitute('a b', ' *', '-', 'g')]",
    "['A B C', '-a-b-c-', '-a--c-', '-a-b-', 'a-a-a-', '-a--b-']",
  ],
  ["substitute('a1b22', '\\d\\+', '\\=submatch(0) * 2', 'g')", "'a2b44'"],
  [
    "substitute('one two', '\\(\\w\\+\\) \\(\\w\\+\\)', '\\U\\2\\e \\u\\L\\1\\&', '')",
    "'TWO One&'",
  ],
  [
    "[split(' a  b '), split('a,,b,', ','), split('a,,b,', ',', 1), split('abc', '\\zs'), split('a:b:', ':\\zs'), split('', ',')]",
    "[['a', 'b'], ['a', '', 'b'], ['a', '', 'b', ''], ['a', 'b', 'c'], ['a:', 'b:'], []]",
  ],
  [
    "[range(3), range(2, 4), range(9, 1, -4), range(0), repeat('ab', 2), repeat([1], 2)]",
    "[[0, 1, 2], [2, 3, 4], [9, 5, 1], [], 'abab', [1, 1]]",
  ],
  [
    "[join([1, 'a', [2]], '-'), reverse([1, 2]), sort([10, 9, 'b', 'A']), sort([10, 9], 'n'), uniq([1, 1, 2])]",
    "['1-a-[2]', [2, 1], ['A', 'b', 10, 9], [9, 10], [1, 2]]",
  ],
  [
    "[map(range(3), 'v:val * 2 + v:key'), filter(range(5), 'v:val % 2'), max([1, 5]), min([]), range(3)->join('')]",
    "[[0, 3, 6], [1, 3], 5, 0, '012']",
  ],
  [
    "[count([1, 1], 1), index([4, 5], 5), get([1], 3, 'x'), empty(''), empty([0]), add([1], 2)]",
    "[2, 1, 'x', 1, 0, [1, 2]]",
  ],
  [
    "[matchstr('foo12', '\\d\\+'), match('éa', 'a'), matchend('aba', 'a', 1), matchlist('ab', '\\(a\\)')[:2]]",
    "['12', 2, 3, ['a', 'a', '']]",
  ],
  [
    "[stridx('abab', 'b', 2), strridx('abab', 'a'), strpart('hello', 1, 2), strcharpart('é中x', 1, 1)]",
    "[3, 2, 'el', '中']",
  ],
  [
    "[trim('  a '), trim('xax', 'x', 1), tr('abc', 'ab', 'xy'), escape('a.b', '.'), nr2char(233), char2nr('中')]",
    "['a', 'ax', 'xyc', 'a\\.b', 'é', 20013]",
  ],
  [
    "[str2nr('010'), str2nr('ff', 16), str2nr(' -12x'), str2float('1.5x'), string('a''b'), eval('1+1')]",
    "[10, 255, -12, 1.5, '''a''''b''', 2]",
  ],
  [
    "[abs(-2), float2nr(2.9), round(-2.5), floor(1.5), pow(2, 10), sqrt(4), and(6, 3), xor(6, 3)]",
    "[2, 2, -3.0, 1.0, 1024.0, 2.0, 2, 5]",
  ],
  [
    "[line('.'), line('$'), col('.'), col('$'), virtcol('.'), indent(2), getline('.'), getline(1, '$'), getline(9)]",
    "[2, 2, 6, 8, 12, 8, '\té two', ['one', '\té two'], '']",
  ],
  [
    "[expand('<cword>'), expand('%:t:r'), expand('%:e'), @a, getreg('a'), &tabstop]",
    "['two', 'notes', 'txt', 'reg', 'reg', 8]",
  ],
];

Deno.test("expressions give what Vim gives", () => {
  assert.deepEqual(RESULTS.map(([source]) => [source, evaluate(source)]), RESULTS);
});

Deno.test("a wrong expression names its mistake", () => {
  const mistakes: [string, RegExp][] = [
    ["1 +", /Invalid expression/],
    ["(1", /Missing \)/],
    ["1 2", /Trailing characters: 2/],
    ["nope(1)", /Unknown function: nope/],
    ["constructor(1)", /Unknown function/],
    ["x", /Undefined variable: x/],
    ["strlen()", /Not enough arguments/],
    ["[1] + 1", /List as a Number/],
    ["[1][3]", /out of range/],
    ["printf('%d')", /Not enough arguments/],
    ["repeat('a', 99999999999)", /at most/],
    ["range(99999999999)", /at most/],
    ["(".repeat(999), /nested too deeply/],
  ];
  for (const [source, message] of mistakes) assert.throws(() => evaluate(source), message);
});
