/** Arithmetic on colours written as "#rrggbb". */

function channels(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

/** `share` of the way from one colour to the other. */
export function mix(from: string, to: string, share: number): string {
  const ends = channels(to);
  const mixed = channels(from).map((start, at) => Math.round(start + (ends[at] - start) * share));
  return "#" + mixed.map((value) => value.toString(16).padStart(2, "0")).join("");
}

/** How a CSS hex colour, perhaps translucent, looks on `beneath`. Undefined for anything else. */
export function opaque(color: string | undefined, beneath: string): string | undefined {
  if (!color || !/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(color)) return undefined;
  const long = color.length <= 5 ? color.replace(/\w/g, "$&$&") : color;
  return mix(beneath, long, parseInt(long.slice(7) || "ff", 16) / 255);
}

function luminance(color: string): number {
  const [red, green, blue] = channels(color).map((value) => value / 255)
    .map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** WCAG's ratio, from 1 to 21. */
export function contrast(a: string, b: string): number {
  const [one, other] = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(one / other, other / one);
}

export function isDark(color: string): boolean {
  return contrast(color, "#ffffff") > contrast(color, "#000000");
}

/** The colour, moved towards white or black until it has that contrast with `background`. */
export function legible(color: string, background: string, least: number): string {
  const far = isDark(background) ? "#ffffff" : "#000000";
  let share = 0;
  while (share < 1 && contrast(mix(color, far, share), background) < least) share += 1 / 32;
  return mix(color, far, share);
}
