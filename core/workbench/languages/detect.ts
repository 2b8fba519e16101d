import type { State } from "../../engine/state.ts";
import { baseName } from "../../base/path.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { knownLanguages } from "./language.ts";
import type { Language } from "./table.ts";

/** How much of a file's start may tell its language. */
const HEAD = 2000;

/** Endings that are added to a file's real name. */
const WRAPPING = /(?:~|\.(?:bak|orig|old|in|example|sample|dist|local))$/i;
const CPP_HEADER = /^\s*(?:namespace\s|class\s+\w|template\s*<|#include <\w+>)/m;

/** The 'filetype' for a file, from its name or else its first line; empty when neither tells. */
export function detectLanguage(state: State, path: string | undefined, text: Rope): string {
  const languages = knownLanguages.get(state);
  const name = baseName(path ?? "");
  const head = text.sliceString(0, Math.min(text.length, HEAD));
  const named = byName(languages, name) ?? byName(languages, name.replace(WRAPPING, ""));
  if (named?.name === "c" && /\.h$/i.test(name) && CPP_HEADER.test(head)) return "cpp";
  return (named ?? byInterpreter(languages, head))?.name ?? byContent(head);
}

function byName(languages: readonly Language[], name: string): Language | undefined {
  const lower = name.toLowerCase();
  return languages.find(({ fileNames }) => fileNames?.includes(name)) ??
    languages.find(({ extensions }) => extensions?.some((end) => lower.endsWith(`.${end}`)));
}

function byInterpreter(languages: readonly Language[], head: string): Language | undefined {
  const program = /^#!(.*)/.exec(head)?.[1].trim().split(/\s+/)
    .filter((word) => !word.startsWith("-") && !word.includes("="))
    .map((word) => baseName(word).replace(/[\d.]+$/, ""))
    .find((word) => word !== "env");
  if (program === undefined) return undefined;
  return languages.find(({ interpreters }) => interpreters?.includes(program));
}

function byContent(head: string): string {
  if (/^(?:diff -|commit [\da-f]{40}|From [\da-f]{40}|--- .*\n\+\+\+ )/.test(head)) return "diff";
  return /^\s*<!doctype html/i.test(head) ? "html" : "";
}
