/** The pages of the manual, and what a topic means in them. */
import type { Registry } from "../engine/registry.ts";
import { UserError } from "../engine/user_error.ts";
import { findCommand } from "../ex/parse.ts";
import { parseKeys, spellKeys } from "../keys/key.ts";
import { layOut } from "./layout.ts";
import { writeReference } from "./reference.ts";
import type { Passage, Topic } from "./requests.ts";

interface Place extends Topic {
  readonly page: string;
  /** In the page's source. */
  readonly line: number;
}

/** As GitHub names a heading in a link. */
function anchorOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");
}

function headings(page: string, text: string): Place[] {
  let isCode = false;
  return text.split("\n").flatMap((source, line) => {
    if (/^\s*```/.test(source)) isCode = !isCode;
    const [, level, summary] = /^(#+) (.*)/.exec(source) ?? [];
    if (isCode || !level) return [];
    return [{ name: level === "#" ? page : `${page}#${anchorOf(summary)}`, summary, page, line }];
  });
}

/** Takes Vim's help tags, such as `i_CTRL-X_CTRL-F`, and any spelling of a key's name. */
function keysTopic(topic: string): string {
  const [, mode = "", keys] = /^([vic]_(?=.))?(.*)$/s.exec(topic) ?? [];
  const notation = keys.replace(/(?:_| )?ctrl-(.)(?:[_ ](?=.))?/gi, "<C-$1>");
  return mode + spellKeys(parseKeys(notation)).replaceAll("<Leader>", "<Space>");
}

export class Manual {
  readonly topics: readonly Place[];
  readonly #pages: ReadonlyMap<string, string>;

  /** `pages` holds Markdown by name. The reference is written anew, so it fits this very editor. */
  constructor(pages: ReadonlyMap<string, string>, private readonly registry: Registry) {
    const { text, rows } = writeReference(registry.features);
    this.#pages = new Map(pages).set("reference", text);
    this.topics = [
      ...[...this.#pages.keys()].sort().flatMap((page) => headings(page, this.#source(page))),
      ...rows.flatMap(({ topics, summary, line }) =>
        topics.map((name) => ({ name, summary, page: "reference", line }))
      ),
    ];
  }

  lookUp(topic: string, width: number): Passage {
    const place = this.#named(topic) ?? this.#similar(topic) ?? this.#mentioning(topic);
    if (!place) throw new UserError(`No help for ${topic}: :helptopics lists what there is`);
    const lines = layOut(this.#source(place.page), width);
    const block = lines.findLast(({ source }) => source <= place.line)?.source;
    return {
      page: place.page,
      text: lines.map(({ text }) => text + "\n").join(""),
      line: lines.findIndex(({ source }) => source === block),
    };
  }

  #source(page: string): string {
    return this.#pages.get(page) ?? "";
  }

  #named(topic: string): Place | undefined {
    const exactly = (wanted: string): Place | undefined =>
      this.topics.find(({ name }) => name === wanted);
    const word = /^:\W*([a-z]+)/i.exec(topic)?.[1];
    const command = findCommand(this.registry, word ?? topic);
    const keys = keysTopic(topic);
    const anchor = `#${anchorOf(topic)}`;
    return exactly(topic) ?? exactly(keys) ?? exactly(`'${topic.replace(/^'|'$/g, "")}'`) ??
      (/^[\w -]+$/.test(topic)
        ? this.topics.find(({ name }) => name.endsWith(anchor))
        : undefined) ??
      (command && exactly(`:${command.name}`)) ??
      // `dd` and `ciw` are an operator and more; `<C-x>` may be bound in another mode alone.
      (/^\w(?:\w|[ai].)$/.test(topic) && /^[dcy]/.test(topic) ? exactly(topic[0]) : undefined) ??
      ["v_", "i_", "c_"].map((mode) => exactly(mode + keys)).find(Boolean);
  }

  /** The first topic that starts with the words; else that holds them, or whose summary does. */
  #similar(topic: string): Place | undefined {
    const words = topic.toLowerCase();
    return this.topics.find(({ name }) => name.startsWith(words)) ??
      this.topics.find(({ name }) => name.includes(words)) ??
      this.topics.find(({ summary }) => summary.toLowerCase().includes(words));
  }

  #mentioning(topic: string): Pick<Place, "page" | "line"> | undefined {
    const words = topic.toLowerCase();
    return [...this.#pages].map(([page, text]) => ({
      page,
      line: text.toLowerCase().split("\n").findIndex((line) => line.includes(words)),
    })).find(({ line }) => line >= 0);
  }
}
