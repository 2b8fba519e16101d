/** Keyboards without Latin letters, for terminals that do not say which key a Ctrl chord was on. */

const US = "qwertyuiop[]asdfghjkl;'zxcvbnm,.";

/** What each layout has on the keys of `US`, in that order. A space is a key without a letter. */
const LAYOUTS = [
  "йцукенгшщзхъфывапролджэячсмитьбю", // Russian
  "        ў  ї і        є         ", // where Ukrainian and Belarusian differ
  "љњ                    ћѕџ       ", // the letters that only Serbian and Macedonian have
  " ςερτυθιοπ  ασδφγηξκλ  ζχψωβνμ  ", // Greek
  "  קראטוןםפ  שדגכעיחלךף זסבהנמצתץ", // Hebrew
  "ضصثقفغعهخحجدشسيبلاتنمكطئءؤر ىةوز", // Arabic
  "ㅂㅈㄷㄱㅅㅛㅕㅑㅐㅔ  ㅁㄴㅇㄹㅎㅗㅓㅏㅣ  ㅋㅌㅊㅍㅠㅜㅡ  ", // Korean
  "ๆไำพะัีรนยบลฟหกดเ้่าสวงผปแอิืทมใ", // Thai
];

/** The code of what a US keyboard has on the key that types the letter `code`. */
export function latinCode(code: number): number | undefined {
  if (code > 0xffff) return undefined;
  const letter = String.fromCharCode(code).toLowerCase();
  const index = LAYOUTS.map((layout) => layout.indexOf(letter)).find((index) => index >= 0);
  return index === undefined ? undefined : US.charCodeAt(index);
}
