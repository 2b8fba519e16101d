/** Windows hands a program one string, which the program itself splits into arguments. */
import { backslashed } from "./library.ts";

/** By the C library's rules: backslashes count double only before a quote. */
function quoted(word: string): string {
  if (/^[^\s"]+$/.test(word)) return word;
  return `"${word.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, "$&$&")}"`;
}

/** No quotes keep cmd.exe from expanding a `%`, but an empty piece of a variable behind it does. */
function quotedForBatch(word: string): string {
  if (/[\r\n]/.test(word)) {
    throw new Error("a batch file cannot take an argument with a line break");
  }
  if (/^[\w.:\\/@+-]+$/.test(word)) return word;
  return `"${word.replace(/(\\*)("|$)/g, "$1$1$2$2").replaceAll("%", "%%cd:~,%")}"`;
}

/** `isRaw` says that the arguments are written for the program already. `cmd` runs batch files. */
export function commandLine(
  [program, ...args]: readonly string[],
  isRaw: boolean,
  cmd: string,
): string {
  const path = backslashed(program);
  if (!/\.(?:cmd|bat)$/i.test(path)) {
    return [`"${path}"`, ...isRaw ? args : args.map(quoted)].join(" ");
  }
  return `"${cmd}" /d /e:on /v:off /s /c "${[path, ...args].map(quotedForBatch).join(" ")}"`;
}
