/** A `didChange` entry applied as the protocol describes, where CR ends a line too. */
export function applyContentChange(text, { range, text: inserted }) {
  if (!range) return inserted;
  const lines = text.split(/(?<=\r\n|\n|\r(?!\n))/);
  const offset = ({ line, character }) => lines.slice(0, line).join("").length + character;
  return text.slice(0, offset(range.start)) + inserted + text.slice(offset(range.end));
}
