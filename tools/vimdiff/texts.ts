import type { Random } from "./random.ts";

const WORDS =
  "the a it item sum foo bar foo_bar Baz END end x a1 7 10 -3 007 0x1F 0b101 99 e-mail it's , . ; = + ( ) \"a\" 'b' (c) [d] {e} <f>"
    .split(" ");
const WIDE = "é naïve e\u0301 日本語 かな カナ 한글 😀 ß Ωμέγα привет — 。".split(" ");

const CODE = [
  "int main(int argc, char **argv) {",
  "    if (a[i] > 10 && (b || c)) {",
  '        call("one (two", \'x\', "a \\" b");',
  "\tsum += f(g(1, 2), h[3]);",
  "    } else {",
  "    }",
  "}",
  "{",
  "  let map = new Map<string, List<int>>();",
  "  /* the end */ return `a ${b}`;",
  "  items = [1, [2, 3], {}, ()];",
  "#if FOO",
  "#endif",
  "",
];

const PROSE = [
  "The tide was out. Two gulls stood on the bar!  Was it",
  'late? (It was.) "Come in," she said. "It\'s cold."',
  "  A short line.",
  "and so on, to the end of the road and the",
  "End.",
  "",
  "",
  "  ",
];

const MARKUP = [
  '<div class="a">',
  "  <p>One <b>two</b> and <i>the <b>end</b></i></p>",
  "  <ul><li>item 1</li><li></li></ul>",
  "  text<br/> more",
  "</div>",
  "",
];

function looseLine(random: Random, words: readonly string[]): string {
  const gap = (): string => random.pick([" ", " ", " ", " ", "  ", "\t", ""]);
  const body = random.several(0, 7, () => random.pick(words) + gap()).join("");
  return random.pick(["", "", "", "  ", "    ", "\t"]) + (random.below(5) ? body.trimEnd() : body);
}

/** Some lines in their order, with a few left out. */
function excerpt(random: Random, lines: readonly string[]): string[] {
  return lines.filter(() => random.below(5) > 0);
}

const KINDS: readonly ((random: Random) => string[])[] = [
  (random) => random.several(1, 8, () => looseLine(random, WORDS)),
  (random) => random.several(1, 8, () => looseLine(random, WORDS)),
  (random) => random.several(1, 6, () => looseLine(random, [...WIDE, ...WIDE, ...WORDS])),
  (random) => excerpt(random, CODE),
  (random) => random.several(2, 9, () => random.pick(PROSE)),
  (random) => excerpt(random, MARKUP),
  (random) => random.several(30, 70, () => looseLine(random, WORDS)),
];

/** The lines of a made-up file. */
export function makeLines(random: Random): string[] {
  const lines = random.pick(KINDS)(random);
  return lines.length > 0 ? lines : ["the end"];
}
