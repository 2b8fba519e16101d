/** Functions on times. The clock is `state.now`, which moves on at each pause of a running script. */
import { toInteger, toText } from "../../../base/values/convert.ts";
import { Float, type Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import type { State, System } from "../../../engine/state.ts";
import { listFor } from "./arguments.ts";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
const DAY = 86_400_000;

/** Conversions that stand for several others. */
const COMBINED: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

function spelledOut(format: string): string {
  return format.replace(/%[EO]?(.)/g, (_, letter: string) => COMBINED[letter] ?? `%${letter}`);
}

/** A text, or a number with its width and what it is padded with. */
type Field = string | readonly [number: number, width: number, padding?: string];

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY);
}

/** The UTC fields of `date` are the local time. */
function fieldsOf(date: Date, zone: ReturnType<System["zoneAt"]>): Record<string, () => Field> {
  const year = date.getUTCFullYear(), month = date.getUTCMonth(), weekday = date.getUTCDay();
  const hour = date.getUTCHours(), sinceMonday = (weekday + 6) % 7, away = Math.abs(zone.minutes);
  // A week belongs to the year of its Thursday (ISO 8601).
  const thursday = new Date(date.getTime() + (3 - sinceMonday) * DAY);
  return {
    a: () => DAYS[weekday].slice(0, 3),
    A: () => DAYS[weekday],
    b: () => MONTHS[month].slice(0, 3),
    B: () => MONTHS[month],
    C: () => [Math.floor(year / 100), 2],
    d: () => [date.getUTCDate(), 2],
    e: () => [date.getUTCDate(), 2, " "],
    g: () => [thursday.getUTCFullYear() % 100, 2],
    G: () => [thursday.getUTCFullYear(), 1],
    H: () => [hour, 2],
    I: () => [hour % 12 || 12, 2],
    j: () => [dayOfYear(date) + 1, 3],
    k: () => [hour, 2, " "],
    l: () => [hour % 12 || 12, 2, " "],
    m: () => [month + 1, 2],
    M: () => [date.getUTCMinutes(), 2],
    p: () => hour < 12 ? "AM" : "PM",
    P: () => hour < 12 ? "am" : "pm",
    s: () => [date.getTime() / 1000 - zone.minutes * 60, 1],
    S: () => [date.getUTCSeconds(), 2],
    u: () => [sinceMonday + 1, 1],
    U: () => [Math.floor((dayOfYear(date) + 7 - weekday) / 7), 2],
    V: () => [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    w: () => [weekday, 1],
    W: () => [Math.floor((dayOfYear(date) + 7 - sinceMonday) / 7), 2],
    y: () => [year % 100, 2],
    Y: () => [year, 1],
    z: () =>
      (zone.minutes < 0 ? "-" : "+") +
      String(Math.floor(away / 60) * 100 + away % 60).padStart(4, "0"),
    Z: () => zone.name,
    "%": () => "%",
  };
}

function formatTime([format, seconds]: Arguments, { now, world }: State): string {
  const time = 1000 * (seconds === undefined ? Math.floor(now / 1000) : toInteger(seconds));
  const zone = world.system.zoneAt(time), date = new Date(time + zone.minutes * 60_000);
  if (Number.isNaN(date.getTime())) return "(Invalid)";
  const fields = fieldsOf(date, zone);
  return spelledOut(toText(format)).replace(
    /%([-_0^]?)(.)/g,
    (whole, flag: string, letter: string) => {
      const field = fields[letter]?.() ?? whole;
      if (typeof field === "string") return flag === "^" ? field.toUpperCase() : field;
      const [number, width, padding = "0"] = field;
      return String(number).padStart(flag === "-" ? 0 : width, { _: " ", 0: "0" }[flag] ?? padding);
    },
  );
}

const SHAPES: Readonly<Record<string, string>> = {
  Y: "\\d{1,4}",
  s: "\\d+",
  a: "[a-z]+",
  b: "[a-z]+",
  p: "[ap]m",
  "%": "%",
};
const ALIKE: Readonly<Record<string, string>> = { A: "a", B: "b", e: "d", k: "H", l: "I", P: "p" };

function parseTime([format, value]: Arguments, { world }: State): number {
  const letters: string[] = [];
  const source = spelledOut(toText(format)).replace(/%(.)|\s+|[^\w]/g, (whole, given?: string) => {
    if (!given) return whole.trim() === "" ? "\\s*" : `\\${whole}`;
    letters.push(ALIKE[given] ?? given);
    return `\\s*(${SHAPES[letters.at(-1)!] ?? "\\d\\d?"})`;
  });
  const found = new RegExp(`^${source}`, "i").exec(toText(value));
  if (!found) return 0;
  const { Y, y, m = "1", b, d = "0", H = "0", I, p, M = "0", S = "0", s } = Object.fromEntries(
    letters.map((letter, index) => [letter, found[index + 1].toLowerCase()]),
  );
  if (s) return Number(s);
  const year = Y ? Number(Y) : y ? Number(y) + (Number(y) < 69 ? 2000 : 1900) : 1900;
  const month = b ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(b)) : Number(m) - 1;
  const hour = I ? Number(I) % 12 + (p === "pm" ? 12 : 0) : Number(H);
  if (month < 0 || month > 11 || Number(d) > 31 || hour > 23 || Number(M) > 59) return 0;
  const local = Date.UTC(year, month, Number(d), hour, Number(M), Number(S));
  const less = (time: number): number => local - world.system.zoneAt(time).minutes * 60_000;
  return less(less(local)) / 1000;
}

function microsecondsOf(time: Value): number {
  const [seconds = 0, rest = 0] = listFor("reltime", time).items.map(toInteger);
  return seconds * 1e6 + rest;
}

function elapsed([start, end]: Arguments, { now }: State): number[] {
  const span = (end === undefined ? now * 1000 : microsecondsOf(end)) -
    (start === undefined ? 0 : microsecondsOf(start));
  const seconds = Math.floor(span / 1e6);
  return [seconds, Math.round(span - seconds * 1e6)];
}

export const timeFunctions: FunctionTable = {
  "localtime()": {
    help: "The seconds since 1970",
    compute: (_, { now }) => Math.floor(now / 1000),
  },
  "reltime(start?, end?)": {
    help: "The present moment, or the time since or between moments",
    compute: elapsed,
  },
  "reltimefloat(time)": {
    help: "What reltime() gave, in seconds",
    compute: ([time]) => new Float(microsecondsOf(time) / 1e6),
  },
  "reltimestr(time)": {
    help: "What reltime() gave, as text",
    compute: ([time]) => (microsecondsOf(time) / 1e6).toFixed(6).padStart(10),
  },
  "strftime(format, time?)": { help: "A time as text", compute: formatTime },
  "strptime(format, text)": { help: "The time that a text gives, or 0", compute: parseTime },
};
