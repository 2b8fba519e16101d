import { handle, type Link, type Service } from "../../core/engine/service.ts";
import { compilePattern } from "../../core/base/pattern/pattern.ts";
import { Manual } from "../../core/features/help/manual.ts";
import { listTopics, lookUp, searchManual } from "../../core/features/help/requests.ts";

/** In a build, this module is part of a bundle, and the pages lie beside that. */
const PAGES = new URL(import.meta.url.endsWith(".js") ? "./docs/" : "../../docs/", import.meta.url);

export function readPages(): Map<string, string> {
  const names = [...Deno.readDirSync(PAGES)].map(({ name }) => name).sort();
  return new Map(
    names.filter((name) => name.endsWith(".md")).map((name) => [
      name.slice(0, -".md".length),
      Deno.readTextFileSync(new URL(name, PAGES)).replaceAll("\r\n", "\n"),
    ]),
  );
}

export function startService(link: Link): Service {
  const manual = new Manual(readPages(), link.state().registry);
  return {
    handlers: [
      handle(listTopics, () => manual.topics),
      handle(lookUp, ({ topic, width }) => manual.lookUp(topic, width)),
      handle(searchManual, ({ source, width }) => manual.search(compilePattern(source), width)),
    ],
  };
}
