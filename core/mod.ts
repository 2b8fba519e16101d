export { Editor } from "./embed.ts";
export { Rope } from "./base/rope/rope.ts";
