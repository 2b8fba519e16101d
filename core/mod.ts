export { Editor } from "./embed.ts";
export { Rope } from "./rope/rope.ts";
