/** The pages of the manual, and what a topic means in them. */
import type { Registry } from "../../engine/registry.ts";
import type { Pattern } from "../../base/pattern/pattern.ts";
import { UserError } from "../../base/user_error.ts";
import { findCommand } from "../../vim/ex/parse.ts";
import { parseKeys, spellKeys } from "../../engine/keys/key.ts";
import { layOut } from "./layout.ts";
import { cellsOf, CODE_SPAN, withoutLinks } from "./markup.ts";
import { writeReference } from "./reference.ts";
import type { Mention, Passage, Topic } from "./requests.ts";

interface TopicLine extends Topic {
  readonly page: string;
  /** In the page's source. */
  readonly line: number;
}

/** As GitHub names a heading in a link. */
function anchorOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");
}

function headings(page: string, text: string): TopicLine[] {
  let isCode = false;
  return text.split("\n").flatMap((source, line) => {
    if (/^\s*```/.test(source)) isCode = !isCode;
    const [, level, summary] = /^(#+) (.*)/.exec(source) ?? [];
    if (isCode || !level) return [];
    return [{ name: level === "#" ? page : `${page}#${anchorOf(summary)}`, summary, page, line }];
  });
}

/** As in Vim, an item of a pattern is a topic with `/` before it; with a backslash, also without. */
function patternItems(page: string, text: string): TopicLine[] {
  return text.split("\n").flatMap((row, line) => {
    const [items = "", summary = ""] = row[0] === "|" ? cellsOf(row) : [];
    return [...items.matchAll(CODE_SPAN)].map(({ groups }) => groups!.code)
      .flatMap((item) =>
        item.startsWith("s/") ? item : item[0] === "\\" ? [`/${item}`, item] : `/${item}`
      )
      .map((name) => ({ name, summary, page, line }));
  });
}

interface KeysTopic {
  /** `v_`, `o_`, `i_` or `c_`; empty for Normal mode (`:help help-context`). */
  readonly mode: string;
  /** Each as the reference spells it. */
  readonly keys: readonly string[];
}

/** Takes Vim's help tags, such as `i_CTRL-X_CTRL-F` or `^W`, and any spelling of a key's name. */
function keysTopic(topic: string): KeysTopic {
  const [, mode = "", rest] = /^([voic]_(?=.))?(.*)$/is.exec(topic) ?? [];
  const notation = rest.replace(/[_ ]?(?:ctrl-|\^(?=[a-z[\]\\^]))(.)(?:[_ ](?=.))?/gi, "<C-$1>");
  const keys = parseKeys(notation).map((key) => spellKeys([key]).replace("<Leader>", "<Space>"));
  return { mode: mode.toLowerCase(), keys };
}

export class Manual {
  readonly topics: readonly TopicLine[];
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
      ...patternItems("patterns", this.#source("patterns")),
    ];
  }

  lookUp(topic: string, width: number): Passage {
    const place = this.#named(topic) ?? this.#similar(topic) ?? this.#mentioning(topic);
    if (!place) throw new UserError(`No help for ${topic}: :helptopics lists what there is`, 149);
    const lines = layOut(this.#source(place.page), width);
    const block = lines.findLast(({ source }) => source <= place.line)?.source;
    return {
      page: place.page,
      ...withoutLinks(lines.map(({ text }) => text + "\n").join(""), place.page),
      line: lines.findIndex(({ source }) => source === block),
    };
  }

  search(pattern: Pattern, width: number): Mention[] {
    return [...this.#pages.keys()].sort().flatMap((page) =>
      this.lookUp(page, width).text.split("\n").flatMap((text, line) => {
        const column = pattern.matchString(text)?.from;
        return column === undefined ? [] : { page, position: { line, column }, text };
      })
    );
  }

  #source(page: string): string {
    return this.#pages.get(page) ?? "";
  }

  #exactly(wanted: string): TopicLine | undefined {
    return this.topics.find(({ name }) => name === wanted);
  }

  #named(topic: string): TopicLine | undefined {
    // Normal mode's `"` is part of the grammar, and has no row of its own.
    if (topic === '"') return this.#exactly(":registers");
    const word = /^:\W*([a-z]+)/i.exec(topic)?.[1];
    const command = findCommand(this.registry, word ?? topic);
    const anchor = `#${anchorOf(topic)}`;
    return this.#exactly(topic) ?? this.#bound(keysTopic(topic)) ??
      this.#exactly(`'${topic.replace(/^'|'$/g, "")}'`) ??
      (/^[\w -]+$/.test(topic)
        ? this.topics.find(({ name }) => name.endsWith(anchor))
        : undefined) ??
      (command && this.#exactly(`:${command.name}`)) ??
      // `dd` and `ciw` are an operator and more.
      (/^[dcy](?:\w|[ai].)$/.test(topic) ? this.#exactly(topic[0]) : undefined) ??
      this.#boundElsewhere(keysTopic(topic));
  }

  /** The row of these keys in their mode, or of the first command that they begin. */
  #bound({ mode, keys }: KeysTopic): TopicLine | undefined {
    const wanted = mode + keys.join("");
    const mayBeWord = mode === "" && keys.length > 1 && keys[0].length === 1;
    // The name of a key such as `<Down>` does not begin with the key `<`.
    const mayBegin = !mayBeWord && keys.at(-1) !== "<";
    const begun = ({ name, page }: TopicLine): boolean =>
      mayBegin && page === "reference" && name.startsWith(wanted);
    return this.#exactly(wanted) ?? this.topics.find(begun) ??
      // Motions, objects and operators have one row for all modes.
      (mode === "v_" || mode === "o_" ? this.#exactly(keys.join("")) : undefined);
  }

  /** Keys that only another mode has, or a key with what it reads next, as `c_CTRL-R_CTRL-W`. */
  #boundElsewhere({ mode, keys }: KeysTopic): TopicLine | undefined {
    if (mode !== "") return this.#exactly(mode + keys[0]);
    return ["v_", "i_", "c_"].map((mode) => this.#exactly(mode + keys.join(""))).find(Boolean);
  }

  /** The first topic that starts with the words; else that holds them, or whose summary does. */
  #similar(topic: string): TopicLine | undefined {
    const words = topic.toLowerCase();
    return this.topics.find(({ name }) => name.startsWith(words)) ??
      this.topics.find(({ name }) => name.includes(words)) ??
      this.topics.find(({ summary }) => summary.toLowerCase().includes(words));
  }

  #mentioning(topic: string): Pick<TopicLine, "page" | "line"> | undefined {
    const words = topic.toLowerCase();
    return [...this.#pages].map(([page, text]) => ({
      page,
      line: text.toLowerCase().split("\n").findIndex((line) => line.includes(words)),
    })).find(({ line }) => line >= 0);
  }
}
