/** Reading C-like source line by line, for indenting it. */

interface SourceLine {
  /** The line with comments and the insides of strings blanked out, so that columns stay. */
  readonly code: string;
  /** Where a block comment that is still open at the end starts; -1 if on an earlier line. */
  readonly openComment: number | undefined;
  /** Where a `//` comment starts. */
  readonly lineComment: number | undefined;
}

const NOT_CODE = /"(?:\\.|[^"\\])*"|'(?:\\.\d*|[^\\])'|\/\/.*|\/\*.*?(?:\*\/|$)/g;

export function readSource(line: string, inComment: boolean): SourceLine {
  const resume = inComment ? line.indexOf("*/") + 2 : 0;
  if (resume === 1) return { code: "", openComment: -1, lineComment: undefined };
  let openComment: number | undefined;
  let lineComment: number | undefined;
  const blank = (text: string): string => text.replace(/[^\t]/g, " ");
  const rest = line.slice(resume).replace(NOT_CODE, (text: string, at: number) => {
    if (text.startsWith("//")) lineComment = resume + at;
    else if (!text.startsWith("/*")) return text[0] + blank(text.slice(2)) + text[0];
    else if (text.length < 4 || !text.endsWith("*/")) openComment = resume + at;
    return blank(text);
  });
  return { code: (blank(line.slice(0, resume)) + rest).trimEnd(), openComment, lineComment };
}

/** Whether the line ends a statement or opens or closes a block. */
export function isTerminated(code: string): boolean {
  return /[;{}]$/.test(code) || (/^\s*[{}]/.test(code) && !/^\s*}\s*else\b/.test(code));
}

/** Whether `code` looks like `name(arguments)` with nothing after it. */
export function isFunctionHead(code: string): boolean {
  return /^(?!\s*#)(?:[^(;'":]|::)*\([^;'"]*\)$/.test(code);
}

/** The length of the `case x:`, `default:` or `public:` that `code` starts with, or 0. */
export function sectionLength(code: string): number {
  const section = /^\s*(?:case\b(?:[^:"]|::)*?|(?:default|public|protected|private)\s*):(?!:)/;
  return section.exec(code)?.[0].length ?? 0;
}

/** The length of the label for `goto` that `code` starts with, or 0. */
export function labelLength(code: string): number {
  return sectionLength(code) > 0 ? 0 : /^\s*\w+\s*:(?!:)/.exec(code)?.[0].length ?? 0;
}

/** Where the first name of a declaration such as `unsigned int a,` starts. */
export function firstName(code: string): number | undefined {
  const type =
    /^\s*(?:static\s+)?(?:(?:struct|enum)\s+|(?:un)?signed\s+(?=(?:int|long|short|char)\s))?\w+\s+(?=\S)/;
  return type.exec(code)?.[0].length;
}
