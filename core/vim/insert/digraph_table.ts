/** The two-character mnemonics of RFC 1345, and the few that Vim adds, built by rule where they have one. */

/** The marks that follow a Latin letter, as combining characters. */
const ACCENTS = "!\u0300 '\u0301 >\u0302 ?\u0303 -\u0304 (\u0306 .\u0307 :\u0308 2\u0309 0\u030a " +
  '"\u030b <\u030c 9\u031b ,\u0327 ;\u0328 _\u0331 `\u0300 ^\u0302 ~\u0303';

/** Alphabets and series: a mark, the keys that go before it, and what each pair gives. */
const SERIES: readonly (readonly [mark: string, keys: string, characters: string])[] = [
  ["*", "abgdezyhiklmncoprstufxqwjv", "αβγδεζηθικλμνξοπρστυφχψωϊϋ"],
  ["%", "aeyiouwdgjvzcs", "άέήίόύώђѓјўжчш"],
  ["=", "abvgdezijklmnoprstufhcy", "абвгдезийклмнопрстуфхцы"],
  ["/", "odhltzg", "øđħłŧƶǥ"],
  ['"', "aei", "äëï"],
  ["S", "0123456789+-=()n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ"],
  ["s", "0123456789+-=()", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎"],
  ["R", "123456789abc", "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ"],
  ["r", "123456789abc", "ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅺⅻ"],
  [".", "123456789", "⒈⒉⒊⒋⒌⒍⒎⒏⒐"],
];

/** Letters whose capital is written with the same pair in capitals. */
const LETTERS = "aaå a@å aeæ d-ð thþ ijĳ ngŋ oeœ l.ŀ ioё ieє dsѕ iiі yiї ljљ njњ kjќ dzџ jeэ juю " +
  "jaя g3ґ";

const CONTROLS = "NU SH SX EX ET EQ AK BL BS HT LF VT FF CR SO SI DL D1 D2 D3 D4 NK SY EB CN EM " +
  "SB EC FS GS RS US SP";

/** Each item is the pair and then its character. */
const SYMBOLS = [
  "Nb# DO$ At@ <([ //\\ )>] '>^ '!` (!{ !!| !)} '?~ DT\x7f NS\xa0 --\xad",
  "!I¡ ~!¡ Ct¢ c|¢ Pd£ $$£ Cu¤ ox¤ Ye¥ Y-¥ BB¦ ||¦ SE§ ':¨ Co© cO© -aª <<« NO¬ -,¬ Rg® 'm¯ -=¯",
  "DG° ~o° +-± 22² 33³ 11¹ ''´ Myµ PI¶ pp¶ .M· ~.· ',¸ -oº >>» ?I¿ ~?¿ *X× /\\× -:÷ ssß i.ı y\"ÿ",
  "kkĸ 'nŉ '<ˇ '(˘ '.˙ '0˚ ';˛ '\"˝ *sς i3ΐ u3ΰ scщ ScЩ tsћ TsЋ ='ъ =\"Ъ %'ь %\"Ь",
  "14¼ 12½ 34¾ 13⅓ 23⅔ 15⅕ 25⅖ 35⅗ 45⅘ 16⅙ 56⅚ 18⅛ 38⅜ 58⅝ 78⅞",
  "1N\u2002 1M\u2003 1T\u2009 1H\u200a IS\u3000 -1‐ -N– -M— -3― !2‖ =2‗ '6‘ '9’ .9‚ 9'‛ \"6“ \"9”",
  ":9„ 9\"‟ /-† /=‡ oo• ..‥ ,.… %0‰ 1'′ 2'″ 3'‴ Ca‸ <1‹ >1› :X※ '-‾ /f⁄",
  "Li₤ Pt₧ W=₩ =e€ Eu€ =R₽ =P₽ oC℃ co℅ oF℉ N0№ PO℗ Rx℞ SM℠ TM™ Om\u2126 AO\u212b",
  "<-← -!↑ ->→ -v↓ <>↔ UD↕ <=⇐ =>⇒ ==⇔",
  "FA∀ dP∂ TE∃ /0∅ DE∆ NB∇ (-∈ -)∋ *P∏ +Z∑ -2− -+∓ *-∗ Ob∘ Sb∙ RT√ 0(∝ 00∞ -L∟ -V∠ PP∥ AN∧ OR∨",
  "(U∩ )U∪ In∫ DI∬ Io∮ .:∴ :.∵ :R∶ ::∷ ?1∼ CG∾ ?-≃ ?=≅ ?2≈ =?≌ HI≓ !=≠ =3≡ =<≤ >=≥ <*≪ *>≫ !<≮",
  "!>≯ (C⊂ )C⊃ (_⊆ )_⊇ 0.⊙ 02⊚ -T⊥ .P⋅ :3⋮ .3⋯ Eh⌂ <7⌈ >7⌉ 7<⌊ 7>⌋ NI⌐ Vs␣ </\u2329 />\u232a",
  "hh─ HH━ vv│ VV┃ dr┌ DR┏ dl┐ LD┓ ur└ UR┗ ul┘ UL┛ vr├ VR┣ vl┤ VL┫ dh┬ DH┳ uh┴ UH┻ vh┼ VH╋ FD╱",
  "BD╲ TB▀ LB▄ FB█ lB▌ RB▐ .S░ :S▒ ?S▓ fS■ OS□ sB▪ UT▲ uT△ PR▶ Tr▷ Dt▼ dT▽ PL◀ Tl◁ Db◆ Dw◇ LZ◊",
  "0m○ 0o◎ 0M● 0L◐ 0R◑ *2★ *1☆ <H☜ >H☞ 0u☺ 0U☻ SU☼ Fm♀ Ml♂ cS♠ cH♡ cD♢ cC♣ Md♩ M8♪ M2♫ Mb♭ Mx♮",
  'MX♯ OK✓ XX✗ -X✠ ,_、 ._。 <+《 >+》 <\'「 >\'」 <"『 >"』 ("【 )"】 ffﬀ fiﬁ flﬂ stﬆ',
].join(" ");

/** A row of kana for each consonant, by the vowels a, i, u, e and o. */
const KANA =
  "kかきくけこ gがぎぐげご sさしすせそ zざじずぜぞ tたちつてと dだぢづでど nなにぬねの " +
  "hはひふへほ bばびぶべぼ pぱぴぷぺぽ mまみむめも yや-ゆ-よ rらりるれろ wわゐ-ゑを";
const TO_KATAKANA = 0x60;

type Entry = readonly [pair: string, character: string];

function listed(items: string): Entry[] {
  return items.split(" ").map((item) => [item.slice(0, 2), item.slice(2)]);
}

function withCapitals(entries: readonly Entry[]): Entry[] {
  return entries.flatMap(([pair, letter]): Entry[] => [
    [pair, letter],
    [pair.toUpperCase(), letter.toUpperCase()],
  ]);
}

function accented(): Entry[] {
  return [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"].flatMap((letter) =>
    ACCENTS.split(" ")
      .map(([mark, accent]): Entry => [letter + mark, (letter + accent).normalize("NFC")])
      .filter(([, composed]) => composed.length === 1)
  );
}

function series(): Entry[] {
  return SERIES.flatMap(([mark, keys, characters]) => {
    const entries = [...keys].map((key, index): Entry => [key + mark, characters[index]]);
    return /^[a-z]+$/.test(keys) ? withCapitals(entries) : entries;
  });
}

function kana(): Entry[] {
  const shifted = (sign: string): string => String.fromCharCode(sign.charCodeAt(0) + TO_KATAKANA);
  const syllables = KANA.split(" ").flatMap(([consonant, ...signs]) =>
    signs.flatMap((sign, index): Entry[] => {
      const vowel = "aiueo"[index];
      if (sign === "-") return [];
      return [[consonant + vowel, sign], [consonant.toUpperCase() + vowel, shifted(sign)]];
    })
  );
  const alone = [..."aiueon"].flatMap((key, index): Entry[] => {
    const sign = "あいうえおん"[index];
    return [[key + "5", sign], [key.toUpperCase() + "6", shifted(sign)]];
  });
  return [...syllables, ...alone];
}

/** Later entries win. */
export function buildDigraphs(): ReadonlyMap<string, string> {
  // As after Ctrl-V, a line feed stands for NUL.
  const controls = CONTROLS.split(" ")
    .map((pair, code): Entry => [pair, String.fromCharCode(code === 10 ? 0 : code)]);
  return new Map([
    ...controls,
    ...accented(),
    ...series(),
    ...kana(),
    ...withCapitals(listed(LETTERS)),
    ...listed(SYMBOLS),
  ]);
}
