import { VERSION } from "../../base/version.ts";
import type { ExCommand } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { parseKeys } from "../../engine/keys/key.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { lineText, positionAt } from "../../base/text/lines.ts";
import { openAddress } from "../browser/mod.ts";
import { matchAt, topicAt } from "./markup.ts";
import { listTopics } from "./requests.ts";
import { helpSearch } from "./search.ts";
import { closeHelp, openHelp, openTutor, pageLinks, pageOf } from "./window.ts";
import { withPluginTopics } from "./plugins.ts";

function inHelp({ buffer }: State): boolean {
  return pageOf(buffer) !== undefined;
}

function linkAtCursor({ buffer, window }: State): string | undefined {
  const page = pageOf(buffer);
  if (page === undefined) return undefined;
  const { line, column } = positionAt(buffer.text, window.cursor);
  const link = pageLinks.get(buffer).find(({ from, to }) =>
    from <= window.cursor && window.cursor < to
  );
  return link?.target ?? topicAt(page, lineText(buffer.text, line), column);
}

function follow(state: State): State {
  const { line, column } = positionAt(state.buffer.text, state.window.cursor);
  const topic = linkAtCursor(state) ??
    matchAt(/[\w-]+/g, lineText(state.buffer.text, line), column)?.[0];
  if (topic?.startsWith("https://")) return openAddress(state, topic);
  return topic ? openHelp(state, topic) : fail(state, "No link or word under the cursor");
}

function pickTopic(state: State): State {
  return ask(state, listTopics, undefined, (state, topics) =>
    openPicker(state, {
      title: "Help",
      source: topics,
      describe: ({ name, summary }) => ({ label: `${name}  ${summary}` }),
      accept: (state, { name }) => openHelp(state, name),
    }));
}

/** A heading is offered with its page and without, since people know the one or the other. */
function withTopicNames(state: State, next: (state: State, names: string[]) => State): State {
  return ask(state, listTopics, undefined, (state, topics) => {
    const names = topics.flatMap(({ name }) => [name, name.replace(/^[a-z]{3,}#/, "")]);
    return withPluginTopics(state, (state, more) => next(state, [...new Set([...names, ...more])]));
  });
}

function referring(help: string, heading: string): ExCommand {
  return { help, run: (state) => openHelp(state, `reference#${heading}`) };
}

const CONTENTS = { help: "Open the manual", run: (state: State): State => openHelp(state, "") };
const TOPICS = { help: "Find a topic in the manual", run: pickTopic };

export const help: Feature = {
  id: "help",
  dependsOn: [pageLinks],
  decorate: (_, { buffer }) =>
    pageLinks.get(buffer).map(({ from, to }) => ({
      kind: "highlight",
      from,
      to,
      role: "markup.link.url",
    })),
  normal: {
    "<F1>": CONTENTS,
    "<Leader>?": TOPICS,
    "<C-]>": { help: "In the manual: look up the link or word", when: inHelp, run: follow },
    "<CR>": {
      help: "In the manual: follow the link",
      when: (state) => linkAtCursor(state) !== undefined,
      run: follow,
    },
    "<C-t>": {
      help: "In the manual: go back",
      when: inHelp,
      run: (state) => feedKeys(state, parseKeys("<C-o>"), { remap: false }),
    },
  },
  insert: {
    "<F1>": {
      help: CONTENTS.help,
      run: (state) => feedKeys(state, parseKeys("<Esc><F1>"), { remap: false }),
    },
  },
  commands: {
    "h[elp]": {
      help: "Open the manual at a page, heading, key, :command or 'option'",
      // As in Vim, `"` is a topic here, and so is a `|` that comes first or after a backslash.
      argument: (rest) => /^\s*\|?(?:\\\||[^|])*/.exec(rest)?.[0].length ?? 0,
      complete: { ask: withTopicNames },
      run: (state, { argument }) => openHelp(state, argument.trim()),
    },
    ...helpSearch,
    "helpc[lose]": { help: "Close the manual's window", run: closeHelp },
    "opt[ions]": referring("List the options", "options"),
    "exu[sage]": referring("List the Ex commands", "commands"),
    "viu[sage]": referring("List the keys of Normal mode", "normal-mode"),
    "ve[rsion]": { help: "Show the version", run: (state) => tell(state, `Jute ${VERSION}`) },
    helptopics: TOPICS,
    tutor: { help: "Start a ten-minute lesson", aliases: ["Tutor"], run: openTutor },
  },
};
