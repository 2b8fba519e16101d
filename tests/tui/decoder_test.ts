import { deepEqual, equal } from "node:assert/strict";
import * as fc from "fast-check";
import { InputDecoder } from "../../tui/input/decoder.ts";
import type { Input } from "../../tui/input/event.ts";
import { localeCharset, outputEncoder } from "../../tui/terminal/charset.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

function brief(input: Input): string {
  switch (input.kind) {
    case "key":
      return input.key;
    case "alt-key":
      return `${input.key} or Esc ${input.plain}`;
    case "paste":
      return `paste ${input.text}`;
    case "invalid":
      return "invalid";
    case "focus":
      return input.focused ? "focus" : "blur";
    case "mouse":
      return `${input.alt ? "alt " : ""}${input.action} ${input.button} ` +
        `${input.row},${input.column}`;
  }
}

/** Decodes reads; between two of them, and at the end, the decoder's patience runs out. */
function decode(...reads: string[]): string[] {
  const decoder = new InputDecoder();
  return reads.flatMap((read) => {
    const found = decoder.push(bytes(read));
    return decoder.patience === undefined ? found : [...found, ...decoder.flush()];
  }).map(brief);
}

const CASES: Record<string, [string, ...string[]][]> = {
  "characters are keys": [["aé😀\r\x17\x7f\b", "a", "é", "😀", "\r", "\x17", "<BS>", "\b"]],
  "named keys carry their modifiers": [
    ["\x1b[A\x1bOB\x1b[1;5C\x1b[1;2H", "<Up>", "<Down>", "<C-Right>", "<S-Home>"],
    ["\x1b[3~\x1b[6;5~\x1b[24~\x1bOP\x1b[Z", "<Del>", "<C-PageDown>", "<F12>", "<F1>", "<S-Tab>"],
    ["\x1b[1;3B", "<A-Down> or Esc <Down>"],
  ],
  "the kitty protocol gives the same keys as a plain terminal, and more": [
    [
      "\x1b[27u\x1b[119;5u\x1b[91;5u\x1b[54;5u\x1b[54:94;6u",
      "\x1b",
      "\x17",
      "\x1b",
      "\x1e",
      "\x1e",
    ],
    ["\x1b[49;5u\x1b[112:80;6u\x1b[13;2u\x1b[9;2u", "<C-1>", "<C-S-p>", "<S-CR>", "<S-Tab>"],
    ["\x1b[57414u\x1b[57400u\x1b[127;2u\x1b[119;69u", "\r", "1", "<BS>", "\x17"],
    ["\x1b[1094::119;5u", "\x17"],
    ["\x1b[97;1:3u\x1b[57441;2u\x1b[97;9u\x1b[99999999u"],
  ],
  "modifyOtherKeys does too": [
    ["\x1b[27;5;49~\x1b[27;6;80~\x1b[27;2;65~\x1b[27;2;58~", "<C-1>", "<C-S-p>", "A", ":"],
    ["\x1b[27;2;32~\x1b[27;5;32~\x1b[27;3;106~", " ", "\0", "<A-j> or Esc j"],
  ],
  "Esc and a quick key stay two keys unless the Alt key is bound": [
    ["\x1bj\x1b:", "<A-j> or Esc j", "<A-:> or Esc :"],
    ["\x1b\x17\x1b\r", "<C-A-w> or Esc \x17", "<A-CR> or Esc \r"],
    ["\x1b\x1b[A", "\x1b", "<Up>"],
    ["\x1bO-\x1b[{", "<A-O> or Esc O", "-", "<A-[> or Esc [", "{"],
    ["\x1b]d\x1bPu", "<A-]> or Esc ]", "d", "<A-P> or Esc P", "u"],
  ],
  "the Linux console, rxvt, screen and the keypad have their keys": [
    ["\x1b[[A\x1b[[D\x1b[[E\x1b[1~\x1b[4~", "<F1>", "<F4>", "<F5>", "<Home>", "<End>"],
    [
      "\x1b[d\x1bOc\x1b[3$\x1b[7^\x1b[8@",
      "<S-Left>",
      "<C-Right>",
      "<S-Del>",
      "<C-Home>",
      "<C-S-End>",
    ],
    ["\x1bO2P\x1bO1;5Q\x1b[1;2R\x1b[13;5~", "<S-F1>", "<C-F2>", "<S-F3>", "<C-F3>"],
    ["\x1bOp\x1bOy\x1bOM\x1bOk\x1bOo\x1bOn\x1bOX", "0", "9", "\r", "+", "/", ".", "="],
  ],
  "an unknown sequence is dropped whole": [
    ["\x1b[E\x1b[G\x1bOE\x1b[x\x1bOz\x1b[99$\x1b[1;5E\x1b[@a", "a"],
  ],
  "Ctrl with a letter of another alphabet is the chord on that key": [
    ["\x1b[27;5;1094~\x1b[1093;5u\x1b[27;5;961~\x1b[27;5;1499~", "\x17", "\x1b", "\x12", "\x06"],
    ["\x1b[27;6;1047~\x1b[27;5;1110~", "<C-S-p>", "\x13"],
  ],
  "the mouse is reported by cell": [
    ["\x1b[<0;5;3M\x1b[<32;300;4M", "press left 2,4", "drag left 3,299"],
    [
      "\x1b[<0;1;1m\x1b[<65;2;2M\x1b[<8;1;1M",
      "release left 0,0",
      "wheel down 1,1",
      "alt press left 0,0",
    ],
    ["\x1b[M !#", "press left 2,0"],
  ],
  "a paste is text, whatever it holds": [
    ["\x1b[200~a\r\nb\r\x1b:q!\r\x1b[A\x1b[201~x", "paste a\nb\n\x1b:q!\n\x1b[A", "x"],
  ],
  "focus is reported": [["\x1b[O\x1b[I", "blur", "focus"]],
  "replies are dropped": [
    ["\x1b[?62;22ca\x1b[?1u\x1b[12;2R\x1b[?2026;2$y\x1b[>0;276;0c\x1b[8;24;80t", "a"],
    ["\x1b]11;rgb:00/00/00\x1b\\a\x1b]52;c;eA==\x07\x1bP>|xterm(1)\x1b\\b", "a", "b"],
  ],
};

for (const [name, cases] of Object.entries(CASES)) {
  Deno.test(name, () => {
    for (const [sent, ...wanted] of cases) deepEqual(decode(sent), wanted);
  });
}

Deno.test("where reads split the bytes makes no difference", async () => {
  const samples = Object.values(CASES).flat().map(([sent]) => sent);
  const property = fc.property(
    fc.array(fc.constantFrom(...samples), { maxLength: 4 }),
    fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1 }),
    (parts, sizes) => {
      const all = bytes(parts.join(""));
      const decoder = new InputDecoder();
      const found: Input[] = [];
      for (let at = 0; at < all.length;) {
        found.push(...decoder.push(all.subarray(at, at += sizes[at % sizes.length])));
      }
      deepEqual(found.map(brief), parts.flatMap((part) => decode(part)));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

Deno.test("what may have been typed becomes keys after a short wait", () => {
  deepEqual(decode("\x1b", "\x1bO", "a"), ["\x1b", "<A-O> or Esc O", "a"]);
  const decoder = new InputDecoder();
  decoder.push(bytes("\x1b"));
  equal(decoder.patience, 25);
  decoder.push(bytes("[<0;1"));
  equal(decoder.patience, 1000);
});

Deno.test("a reply that lags behind its Esc is still not typed", () => {
  deepEqual(decode("\x1b", "[?62;22cx"), ["\x1b", "x"]);
});

Deno.test("the rest of a stalled paste is still text, and Esc or Ctrl-C gets out", () => {
  deepEqual(decode("\x1b[200~a", ":q\r\x1b[201~", "x"), ["paste a", "paste :q\n", "x"]);
  deepEqual(decode("\x1b[200~a", "\x03", "x"), ["paste a", "\x03", "x"]);
  deepEqual(decode("\x1b[200~a", "\x1b", "x"), ["paste a", "\x1b", "x"]);
});

Deno.test("a tail that follows its Esc within half a second is no commands", () => {
  for (const tail of ["[27u", "[3~", "[[D", "OP", "[1;5D", "[E"]) {
    deepEqual(decode("\x1b", tail, "x"), ["\x1b", "x"]);
  }
  deepEqual(decode("\x1b", "[A"), ["\x1b", "<Up>"]);
  deepEqual(decode("\x1b[", "15~", "\x1bO", "B", "\x1b[[", "D"), ["<F5>", "<Down>", "<F4>"]);
  deepEqual(decode("\x1b", "O", "A"), ["\x1b", "O", "A"]);
  deepEqual(decode("\x1b", "OAn"), ["\x1b", "O", "A", "n"]);

  const decoder = new InputDecoder();
  decoder.escapeTime = 100;
  decoder.push(bytes("\x1b"));
  equal(decoder.patience, 100);
  decoder.flush();
  equal(decoder.patience, 400);
  decoder.flush();
  equal(decoder.patience, undefined);
  deepEqual(decoder.push(bytes("OP")).map(brief), ["O", "P"]);
});

Deno.test("some sequences depend on the terminal", () => {
  const on = (terminal, sent) => new InputDecoder(terminal).push(bytes(sent)).map(brief);
  deepEqual(on("rxvt-unicode", "\x1b\x1b[A"), ["<A-Up> or Esc <Up>"]);
  deepEqual(on("linux", "\x1b\t"), ["<S-Tab>"]);
});

Deno.test("bytes are read in the locale's encoding, and refused if they are no text", () => {
  const read = (LANG, ...sent) =>
    new InputDecoder("", localeCharset((name) => ({ LANG })[name]))
      .push(Uint8Array.from(sent)).map(brief);
  deepEqual(read("de_DE.ISO-8859-15@euro", 0xe9, 0xa4), ["é", "€"]);
  deepEqual(read("ru_RU.KOI8-R", 0xc1), ["а"]);
  deepEqual(read("ja_JP.eucJP", 0xc6, 0xfc), ["日"]);
  deepEqual(read("C", 0xe9, 0x61, 0xc3, 0xa9), ["invalid", "a", "é"]);
  deepEqual(read("C.UTF-8", 0xef, 0xbf, 0xbd), ["\ufffd"]);
  deepEqual(read("C", ...bytes("\x1b[200~a"), 0xff, ...bytes("\x1b[201~")), ["invalid"]);
  deepEqual([...outputEncoder("euc-jp")("a日😀")], [0x61, 0xc6, 0xfc, 0x3f, 0x3f]);
});
