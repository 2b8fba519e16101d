import type { Literal } from "../../core/workbench/languages/keywords.ts";

/** Roles by the start of a scope's name. The empty role takes away that of the scopes round it. */
const ROLES: ReadonlyMap<string, string | undefined> = new Map(Object.entries({
  "comment": "comment",
  "constant": "constant",
  "constant.character": "character",
  "constant.character.entity": "string.escape",
  "constant.character.escape": "string.escape",
  "constant.language": "constant.builtin",
  "constant.language.boolean": "boolean",
  "constant.numeric": "number",
  "constant.other.placeholder": "string.special",
  "constant.other.symbol": "string.special.symbol",
  "entity.name": "function",
  "entity.name.class": "type",
  "entity.name.label": "label",
  "entity.name.module": "module",
  "entity.name.namespace": "module",
  "entity.name.package": "module",
  "entity.name.section": "markup.heading",
  "entity.name.struct": "type",
  "entity.name.tag": "tag",
  "entity.name.type": "type",
  "entity.name.variable": "variable",
  "entity.other.attribute-name": "tag.attribute",
  "entity.other.inherited-class": "type",
  "keyword": "keyword",
  "keyword.control.directive": "keyword.directive",
  "keyword.operator": "operator",
  "keyword.other.definition.ini": "property.key",
  "keyword.other.unit": "number",
  "log.error": "diagnostic.error",
  "log.warning": "diagnostic.warning",
  "log.info": "diagnostic.info",
  "log.date": "number",
  "markup.bold": "markup.strong",
  "markup.changed": "diff.changed",
  "markup.deleted": "diff.deleted",
  "markup.heading": "markup.heading",
  "markup.inline.raw": "markup.raw",
  "markup.inserted": "diff.added",
  "markup.italic": "markup.italic",
  "markup.quote": "markup.quote",
  "markup.raw": "markup.raw",
  "markup.underline.link": "markup.link.url",
  "meta.embedded": "",
  "meta.interpolation": "",
  "meta.object-literal.key": "property",
  "meta.preprocessor": "keyword.directive",
  "meta.template.expression": "",
  "punctuation": "punctuation",
  // A quote, sigil or comment sign has the colour of what it starts.
  "punctuation.definition": undefined,
  "punctuation.definition.list": "markup.list",
  "punctuation.definition.tag": "punctuation",
  "punctuation.definition.template-expression": "punctuation.special",
  "punctuation.section.embedded": "punctuation.special",
  "storage": "keyword",
  "storage.type.annotation": "attribute",
  "storage.type.primitive": "type.builtin",
  "string": "string",
  "string.regexp": "string.regexp",
  "support": "function.builtin",
  "support.class": "type",
  "support.constant": "constant.builtin",
  "support.type": "type.builtin",
  "support.type.property-name": "property.key",
  "support.variable": "variable.builtin",
  "variable": "variable",
  "variable.function": "function",
  "variable.key": "property.key",
  "variable.language": "variable.builtin",
  "variable.other.constant": "constant",
  "variable.parameter": "variable.parameter",
}));

/** Jute's own grammars name their roles outright, after this. */
export const OWN_SCOPE = "jute.";

const found = new Map<string, string | undefined>();

function roleOfScope(scope: string): string | undefined {
  if (scope.startsWith(OWN_SCOPE)) return scope.slice(OWN_SCOPE.length);
  if (!found.has(scope)) {
    let start = scope;
    while (start !== "" && !ROLES.has(start)) {
      start = start.slice(0, Math.max(0, start.lastIndexOf(".")));
    }
    found.set(scope, ROLES.get(start));
  }
  return found.get(scope);
}

/** `scopes` come outermost first. All within a comment is comment, for those who ask what is one. */
export function roleOfScopes(scopes: readonly string[]): string {
  let role = "";
  for (const scope of scopes) {
    const inner = roleOfScope(scope);
    if (role === "comment" && !scope.startsWith("log.")) break;
    if (inner === "variable" && role.startsWith("string")) role = "string.special";
    else role = inner ?? role;
  }
  return role;
}

/** Whether text with these scopes lies in a string or comment, where brackets mean nothing. */
export function literalKind(scopes: readonly string[]): Literal["kind"] | undefined {
  for (const scope of scopes) {
    const role = roleOfScope(scope) ?? "";
    if (role === "comment") return "comment";
    const isBare = /^string\.unquoted(?!\.here)/.test(scope);
    if ((role.startsWith("string") && !isBare) || role === "character") return "literal";
  }
  return undefined;
}
