/** Captures that the grammars' queries name differently, by the start of their name. */
const RENAMED: ReadonlyMap<string, string> = new Map(Object.entries({
  "conditional": "keyword.conditional",
  "repeat": "keyword.repeat",
  "include": "keyword.import",
  "exception": "keyword.exception",
  "preproc": "keyword.directive",
  "delimiter": "punctuation.delimiter",
  "escape": "string.escape",
  "field": "property",
  "variable.member": "property",
  "float": "number.float",
  "method": "function.method",
  "function.special": "function.macro",
  "namespace": "module",
  "parameter": "variable.parameter",
  "storageclass": "keyword",
  "string.regex": "string.regexp",
  "string.special.regex": "string.regexp",
  "type.qualifier": "keyword",
  "comment.unused": "variable",
  "text.emphasis": "markup.italic",
  "text.literal": "markup.raw",
  "text.reference": "markup.link",
  "text.strong": "markup.strong",
  "text.title": "markup.heading",
  "text.uri": "markup.link.url",
  // These two take away the colour of the node around them.
  "embedded": "",
  "none": "",
}));

/** The role for a capture, or `undefined` for one that is not about colour. */
export function roleOfCapture(name: string): string | undefined {
  if (/^(?:_|spell$|nospell$|conceal$)/.test(name)) return undefined;
  for (let end = name.length; end > 0; end = name.lastIndexOf(".", end - 1)) {
    const renamed = RENAMED.get(name.slice(0, end));
    if (renamed !== undefined) return renamed && renamed + name.slice(end);
  }
  return name;
}

/** Some queries end with these catch-alls, which must not hide what is known better. */
export function isFallback(role: string): boolean {
  return role === "variable" || role === "property";
}
