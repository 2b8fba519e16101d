/** `deno task languages`: writes all that follows from the table of languages and its packages. */
import { linguistModule } from "./linguist.ts";
import { scopesModule } from "./scopes.ts";

function write(path: string, text: string): void {
  Deno.writeTextFileSync(new URL(`../../${path}`, import.meta.url), text);
}

write("core/workbench/languages/linguist.ts", linguistModule());
write("syntax/textmate/scopes.ts", scopesModule());
// The page is made from the table, which must load what was just written.
const { fileTypesPage } = await import("./page.ts");
write("docs/file_types.md", fileTypesPage());
