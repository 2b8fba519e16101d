/** The colours of `:highlight`, as the words of a theme's styles. */
import { lazy } from "../../base/lazy.ts";

const ANSI = "black red green yellow blue magenta cyan white".split(" ");

/** The names that `ctermfg` takes, in the order of the terminal's colours (`:help cterm-colors`). */
const TERMINAL_NAMES = `black darkred darkgreen brown,darkyellow darkblue darkmagenta darkcyan
  gray,lightgray darkgray red,lightred green,lightgreen yellow,lightyellow blue,lightblue
  magenta,lightmagenta cyan,lightcyan white`.split(/\s+/).map((names) => names.split(","));

/** The X11 colours that schemes use most. */
const NAMED =
  `black=000000 white=ffffff red=ff0000 green=00ff00 blue=0000ff cyan=00ffff magenta=ff00ff
  yellow=ffff00 gray=bebebe darkgray=a9a9a9 lightgray=d3d3d3 darkred=8b0000 darkgreen=006400
  darkblue=00008b darkcyan=008b8b darkmagenta=8b008b darkyellow=8b8b00 lightred=ff8b8b
  lightgreen=90ee90 lightblue=add8e6 lightcyan=e0ffff lightmagenta=ff8bff lightyellow=ffffe0
  brown=a52a2a orange=ffa500 darkorange=ff8c00 purple=a020f0 violet=ee82ee pink=ffc0cb gold=ffd700
  seagreen=2e8b57 slateblue=6a5acd skyblue=87ceeb steelblue=4682b4 navy=000080 khaki=f0e68c
  darkkhaki=bdb76b tan=d2b48c wheat=f5deb3 salmon=fa8072 coral=ff7f50 tomato=ff6347 orchid=da70d6
  indianred=cd5c5c firebrick=b22222 olivedrab=6b8e23 springgreen=00ff7f palegreen=98fb98
  yellowgreen=9acd32 goldenrod=daa520 peru=cd853f slategray=708090 turquoise=40e0d0 maroon=b03060
  royalblue=4169e1 dodgerblue=1e90ff orangered=ff4500 hotpink=ff69b4 navajowhite=ffdead`;

const named = lazy(() =>
  new Map(NAMED.split(/\s+/).map((pair) => pair.split("=") as [string, string]))
);

function hex(...channels: number[]): string {
  return "#" + channels.map((channel) => channel.toString(16).padStart(2, "0")).join("");
}

function plain(name: string): string {
  return name.toLowerCase().replaceAll(" ", "").replace("grey", "gray");
}

/** A name's number among the terminal's colours, or the number itself. */
export function terminalNumber(color: string): number | undefined {
  if (/^\d/.test(color)) return parseInt(color);
  const index = TERMINAL_NAMES.findIndex((names) => names.includes(plain(color)));
  return index < 0 ? undefined : index;
}

export function terminalColor(color: string): string | undefined {
  const number = terminalNumber(color);
  if (number === undefined || number > 255) return undefined;
  if (number < 16) return `ansi-${number < 8 ? "" : "bright-"}${ANSI[number % 8]}`;
  if (number >= 232) return hex(...Array(3).fill(8 + 10 * (number - 232)));
  const level = (step: number): number => step === 0 ? 0 : 55 + 40 * step;
  return hex(...[36, 6, 1].map((size) => level(Math.floor((number - 16) / size) % 6)));
}

/** A shade such as "red3" is taken as its colour. */
export function screenColor(color: string): string | undefined {
  const name = plain(color), percent = /^gray(\d\d?|100)$/.exec(name)?.[1];
  if (/^#[\da-f]{6}$/.test(name)) return name;
  if (percent) return hex(...Array(3).fill(Math.round(Number(percent) * 2.55)));
  const digits = named().get(name.replace(/[1-4]$/, ""));
  return digits && `#${digits}`;
}
