import { handle, type Service } from "../../core/engine/service.ts";
import { peekFile } from "../../core/workbench/picker/preview.ts";
import { peek } from "./peek.ts";

export function startService(): Service {
  return {
    handlers: [
      handle(peekFile, ({ path, lines }, { signal }) => peek(path, lines, signal)),
    ],
  };
}
