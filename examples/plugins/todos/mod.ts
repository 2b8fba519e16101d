import type { Decoration, Jute, Text, Version } from "jute";

const MOST_LINES = 20_000;

interface Note {
  readonly buffer: number;
  readonly line: number;
  readonly column: number;
  readonly word: string;
  readonly text: string;
  readonly file: string;
}

function notesIn({ buffer, path, lines }: Text, words: readonly string[]): Note[] {
  const file = path?.split("/").at(-1) ?? "[No Name]";
  return lines.flatMap((text, line) => {
    const found = [...text.matchAll(/\b[A-Z]+\b/g)].find(([word]) => words.includes(word));
    return found
      ? { buffer, line, column: found.index, word: found[0], text: text.slice(found.index), file }
      : [];
  });
}

function marksOf({ line, column, word }: Note): Decoration[] {
  const to = { line, column: column + word.length };
  return [
    { kind: "highlight", from: { line, column }, to, style: "background on yellow bold" },
    { kind: "sign", line, text: "!", role: "diagnostic.warning" },
  ];
}

export default function (jute: Jute): void {
  jute.option("todowords", "TODO,FIXME,XXX", { help: "The words that mark a note" });
  const words = async (): Promise<string[]> => `${await jute.getOption("todowords")}`.split(",");

  async function mark({ buffer }: Version): Promise<void> {
    const text = await jute.read(buffer, 0, MOST_LINES);
    await jute.decorate(text, notesIn(text, await words()).flatMap(marksOf));
  }
  for (const event of ["BufReadPost", "TextChanged", "InsertLeave"]) jute.on(event, mark);

  async function pick(): Promise<void> {
    const wanted = await words(), buffers = await jute.buffers();
    const texts = await Promise.all(buffers.map(({ buffer }) => jute.read(buffer, 0, MOST_LINES)));
    const notes = texts.flatMap((text) => notesIn(text, wanted));
    const items = notes.map((note) => ({
      label: note.text,
      note: `${note.file}:${note.line + 1}`,
      place: note,
    }));
    const index = await jute.pick("Notes", items);
    if (index !== null) await jute.show(notes[index].buffer, notes[index]);
  }
  jute.command("Todos", pick, { help: "Pick a note in the open files" });
  jute.key("normal", "<Leader>n", pick, { help: "Pick a note" });
}
