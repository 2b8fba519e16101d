import { perObject } from "../../base/remembered.ts";
import type { State } from "../../engine/state.ts";
import { baseName } from "../../base/path.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Language } from "./entry.ts";
import { knownLanguages } from "./language.ts";

/** How much of a file's start may tell its language. */
const HEAD = 2000;

/** Endings that are added to a file's real name. */
const WRAPPING =
  /(?:~|\.(?:gz|bak|orig|old|new|in|example|sample|template|dist|local|dpkg-\w+|rpmnew|pacnew))$/i;

/** Extensions that languages share: the usual one gives way where a file starts like another. */
const RIVALS: readonly (readonly [name: RegExp, head: RegExp, language: string])[] = [
  [/\.h$/i, /^@(?:interface|protocol)\b|^#import\s/m, "objc"],
  [/\.h$/i, /^\s*(?:namespace\s|class\s+\w|template\s*<|#include <\w+>)/m, "cpp"],
  [/\.m$/, /^(?![^]*^\s*(?:#i|#define|@i|\/[/*]))[^]*\S/, "matlab"],
  [/\.v$/, /^(?:Require|From|Theorem|Lemma|Definition|Inductive)\s/m, "coq"],
  [/\.v$/, /^(?:pub )?fn\s|^module \w+$/m, "v"],
  [/\.pl$/, /^:-\s|^[a-z]\w*(?:\(.*\))?\s*:-/m, "prolog"],
  [/\.pp$/, /^\s*(?:program|unit)\s+\w+;/im, "pascal"],
  [/\.fs$/, /^#version\s|\bgl_Frag/m, "glsl"],
  [/\.cl$/, /\b(?:__)?kernel\s+void\b/, "opencl"],
  [/\.cls$/, /^VERSION \d|^Attribute VB_/m, "vb"],
  [/\.cls$/, /^\s*(?:public|global|private)\s.*\bclass\s/m, "apex"],
  [/\.d$/, /^\S+\.o:/m, "make"],
  [/\.ts$/, /^<\?xml\s/, "xml"],
  [/\.html?$/, /\{%-?\s*(?:extends|block|load)\s/, "htmldjango"],
];

/** What the start of a file says, when neither its name nor a `#!` line does. */
const CONTENTS: readonly (readonly [head: RegExp, language: string])[] = [
  [/^(?:diff -|commit [\da-f]{40}|From [\da-f]{40}|--- .*\n\+\+\+ )/, "diff"],
  [/^\s*<!doctype html/i, "html"],
  [/^<\?xml\s/, "xml"],
  [/^<\?php\b/, "php"],
  [/^%YAML\s/, "yaml"],
  [/^#(?:compdef|autoload)\b/, "zsh"],
  [/^# /, "conf"],
];

/** The 'filetype' for a file, from its path or else its first lines; empty when neither tells. */
export function detectLanguage(state: State, path: string | undefined, text: Rope): string {
  const languages = knownLanguages.get(state);
  const full = `/${path ?? ""}`.replaceAll("\\", "/");
  const head = text.sliceString(0, Math.min(text.length, HEAD));
  for (const path of new Set([full, full.replace(WRAPPING, "")])) {
    const named = byPath(languages, path);
    if (named) {
      return RIVALS.find(([name, start]) => name.test(path) && start.test(head))?.[2] ?? named.name;
    }
  }
  return byInterpreter(languages, head)?.name ??
    CONTENTS.find(([start]) => start.test(head))?.[1] ?? "";
}

function byPath(languages: readonly Language[], path: string): Language | undefined {
  const name = baseName(path), index = indexOf(languages);
  return index.fileNames.get(name) ??
    index.paths.find(({ paths }) => paths!.test(path)) ??
    byExtension(index.extensions, name.toLowerCase()) ??
    languages.find(({ otherPaths }) => otherPaths?.test(path));
}

/** Where languages share a name, the first has it. */
const indexOf = perObject((languages: readonly Language[]) => {
  const fileNames = new Map<string, Language>(), extensions = new Map<string, Language>();
  for (const language of languages.toReversed()) {
    language.fileNames?.forEach((name) => fileNames.set(name, language));
    language.extensions?.forEach((name) => extensions.set(name, language));
  }
  return { fileNames, extensions, paths: languages.filter(({ paths }) => paths) };
});

/** The longest extension counts, as that of `page.blade.php`. */
function byExtension(
  extensions: ReadonlyMap<string, Language>,
  name: string,
): Language | undefined {
  for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) {
    const found = extensions.get(name.slice(dot + 1));
    if (found) return found;
  }
  return undefined;
}

function byInterpreter(languages: readonly Language[], head: string): Language | undefined {
  const program = /^#!(.*)/.exec(head)?.[1].trim().split(/\s+/)
    .filter((word) => !word.startsWith("-") && !word.includes("="))
    .map((word) => baseName(word))
    .find((word) => word !== "env");
  if (program === undefined) return undefined;
  const runBy = (program: string): Language | undefined =>
    languages.find(({ interpreters }) => interpreters?.includes(program));
  return runBy(program) ?? runBy(program.replace(/[\d.]+$/, ""));
}
