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

/** From U+0080 on. */
const HIGH_CONTROLS = "PA HO BH NH IN NL SA ES HS HJ VS PD PU RI S2 S3 DC P1 P2 TS CC MW SG EG " +
  "SS GC SC CI ST OC PM AC";

/** Pairs that the rule for accents would give, in either case, and that are no digraphs. */
const NO_DIGRAPHS = "a. a0 c^ e, e~ g^ h< h^ i~ j^ n! n` o. s^ u~ v~ w^ y- y^ y~ z^";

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
  "IpÞ OIƢ oiƣ yrƦ EDƷ A1Ǟ a1ǟ A7Ǡ a7ǡ A3Ǣ a3ǣ O1Ǭ o1ǭ EZǮ ezǯ ;Sʿ 'GϘ ,Gϙ T3Ϛ t3ϛ M3Ϝ m3ϝ",
  "K3Ϟ k3ϟ P3Ϡ p3ϡ '%ϴ j3ϵ Y3Ѣ y3ѣ O3Ѫ o3ѫ F3Ѳ f3ѳ V3Ѵ v3ѵ C3Ҁ c3ҁ A+\u05d0 B+\u05d1",
  "G+\u05d2 D+\u05d3 H+\u05d4 W+\u05d5 Z+\u05d6 X+\u05d7 Tj\u05d8 J+\u05d9 K%\u05da K+\u05db",
  "L+\u05dc M%\u05dd M+\u05de N%\u05df N+\u05e0 S+\u05e1 E+\u05e2 P%\u05e3 P+\u05e4 Zj\u05e5",
  "ZJ\u05e6 Q+\u05e7 R+\u05e8 Sh\u05e9 T+\u05ea ,+\u060c ;+\u061b ?+\u061f H'\u0621 aM\u0622",
  "aH\u0623 wH\u0624 ah\u0625 yH\u0626 a+\u0627 b+\u0628 tm\u0629 t+\u062a tk\u062b g+\u062c",
  "hk\u062d x+\u062e d+\u062f dk\u0630 r+\u0631 z+\u0632 s+\u0633 sn\u0634 c+\u0635 dd\u0636",
  "tj\u0637 zH\u0638 e+\u0639 i+\u063a ++\u0640 f+\u0641 q+\u0642 k+\u0643 l+\u0644 m+\u0645",
  'n+\u0646 h+\u0647 w+\u0648 j+\u0649 y+\u064a :+\u064b "+\u064c =+\u064d /+\u064e',
  "'+\u064f 1+\u0650 3+\u0651 0+\u0652 aS\u0670 p+\u067e v+\u06a4 gf\u06af 0a\u06f0 1a\u06f1",
  "2a\u06f2 3a\u06f3 4a\u06f4 5a\u06f5 6a\u06f6 7a\u06f7 8a\u06f8 9a\u06f9 ;'ἀ ,'ἁ ;!ἂ ,!ἃ",
  '?;ἄ ?,ἅ !:ἆ ?:ἇ 3M\u2004 4M\u2005 6M\u2006 1"‵ 2"‶ 3"‷ (A⌒ TR⌕ Iu⌠ Il⌡ 1h⑀ 3h⑁ 2h⑂ 4h⑃',
  "1j⑆ 2j⑇ 3j⑈ 4j⑉ 3-┄ 3_┅ 3!┆ 3/┇ 4-┈ 4_┉ 4!┊ 4/┋ dR┍ Dr┎ dL┑ Dl┒ uR┕ Ur┖ uL┙ Ul┚ vR┝ Vr┠",
  "vL┥ Vl┨ dH┯ Dh┰ uH┷ Uh┸ vH┿ Vh╂ RO▢ Rr▣ RF▤ RY▥ RH▦ RZ▧ RK▨ RX▩ SR▬ Or▭ Sn◘ Ic◙ Fd◢ Bd◣",
  "+\"〃 +_〄 *_々 ;_〆 0_〇 =T〒 =_〓 ('〔 )'〕 (I〖 )I〗 -?〜 A5ぁ I5ぃ U5ぅ E5ぇ O5ぉ",
  'tUっ yAゃ yUゅ yOょ wAゎ vuゔ "5゛ 05゜ *5ゝ +5ゞ a6ァ i6ィ u6ゥ e6ェ o6ォ TUッ YAャ',
  "YUュ YOョ WAヮ Vuヴ KAヵ KEヶ Vaヷ Viヸ Veヹ Voヺ .6・ -6ー *6ヽ +6ヾ b4ㄅ p4ㄆ m4ㄇ",
  "f4ㄈ d4ㄉ t4ㄊ n4ㄋ l4ㄌ g4ㄍ k4ㄎ h4ㄏ j4ㄐ q4ㄑ x4ㄒ zhㄓ chㄔ shㄕ r4ㄖ z4ㄗ c4ㄘ",
  "s4ㄙ a4ㄚ o4ㄛ e4ㄜ aiㄞ eiㄟ auㄠ ouㄡ anㄢ enㄣ aNㄤ eNㄥ erㄦ i4ㄧ u4ㄨ iuㄩ v4ㄪ",
  "nGㄫ gnㄬ 1c㈠ 2c㈡ 3c㈢ 4c㈣ 5c㈤ 6c㈥ 7c㈦ 8c㈧ 9c㈨ ftﬅ",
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
      .filter(([pair, composed]) =>
        composed.length === 1 && !NO_DIGRAPHS.includes(pair.toLowerCase())
      )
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
    ...HIGH_CONTROLS.split(" ").map((pair, at): Entry => [pair, String.fromCharCode(0x80 + at)]),
    ...accented(),
    ...series(),
    ...kana(),
    ...withCapitals(listed(LETTERS)),
    ...listed(SYMBOLS),
  ]);
}
