/** A name as part of a buffer's line. As in Vim, a line break is held as NUL, which no name has. */
export function onOneLine(name: string): string {
  return name.replaceAll("\n", "\0");
}
