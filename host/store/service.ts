import { handle, type Link, type Service } from "../../core/engine/service.ts";
import { documentChange, documentRead } from "../../core/store/document.ts";
import { Documents } from "./documents.ts";
import { Warnings } from "./warnings.ts";

/** Keeps the state folder. It is there from the start and answers at once, so it costs no frame. */
export function storeService(link: Link, folder: string): Service {
  const documents = new Documents(folder, new Warnings(link));
  return {
    handlers: [
      handle(documentRead, (document) => documents.read(document)),
      handle(documentChange, (change) => documents.change(change)),
    ],
  };
}
