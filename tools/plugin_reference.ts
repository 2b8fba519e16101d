/** Writes the reference of the plugin API from its types, and the comments on them. */
import { API_TYPES } from "../host/plugins/assets.ts";

const INTRODUCTION = `# Plugin API

This page is generated from the types that a [plugin](plugins.md) imports as \`"jute"\`.`;

const COMMENT = String.raw`/\*\*((?:(?!\*/)[^])*)\*/\n`;
const SECTION_OR_MEMBER = new RegExp(
  String.raw`^  // (.*)|^  ${COMMENT}  ((?:readonly )?(\w+)[^]*?;)$(?=\n(?:\n|  /|$(?![^])))`,
  "gm",
);

function prose(comment: string): string {
  return comment.replace(/^\s*\* ?/gm, "").trim();
}

function code(source: string): string {
  return `\`\`\`ts\n${source}\n\`\`\``;
}

export function pluginReferencePage(): string {
  const source = Deno.readTextFileSync(API_TYPES).replaceAll("\r\n", "\n");
  const [, about, members, types] = new RegExp(
    String.raw`${COMMENT}export interface Jute \{\n([^]*?\n)\}\n\n([^]*)`,
  ).exec(source)!;
  const entries = [...members.matchAll(SECTION_OR_MEMBER)].map((
    [, section, comment, signature, name],
  ) =>
    section
      ? `## ${section}`
      : `### jute.${name}\n\n${code(signature.replace(/^ {2}/gm, ""))}\n\n${prose(comment)}`
  );
  return `${
    [
      INTRODUCTION,
      prose(about),
      ...entries,
      "## Types",
      code(types.replace(/^export /gm, "").trim()),
    ].join("\n\n")
  }\n`;
}
