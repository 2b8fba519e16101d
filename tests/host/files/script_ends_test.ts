import assert from "node:assert/strict";
import { startService } from "../../../host/script/service.ts";
import { Desk } from "./desk.ts";

Deno.test("a CR that ends a mapping, as in Vim's sessions, is no line end unless most lines have one", async () => {
  using desk = new Desk({
    unix: "let g:n = 0\nnnoremap Q :let g:n += 1\x16\r\nlet g:m = 0\n",
    dos: "let g:n = 5\r\nnnoremap Q l\r\n",
  }).serve(startService());
  assert.equal((await desk.type(":so unix<CR>QQ:echo g:n<CR>")).message, "2");
  assert.equal((await desk.type(":so dos<CR>:echo maparg('Q')<CR>")).message, "l");
});
