const STRING = String.raw`("(?:\\.|[^"\\])*")`;
const COMMENTS = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?\*/`, "g");
const TRAILING_COMMAS = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, "g");

/** VS Code's files may have comments and trailing commas. Blanking them keeps errors' positions. */
export function parseLoosely(source: string): unknown {
  const blank = (whole: string, string?: string): string => string ?? whole.replace(/./g, " ");
  return JSON.parse(source.replace(COMMENTS, blank).replace(TRAILING_COMMAS, blank));
}
