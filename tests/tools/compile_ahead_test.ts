import { deepEqual, match } from "node:assert/strict";
import { compiledAhead } from "../../tools/release/compile_ahead.ts";

const MODULE = "var early=twice(2);function twice(n){return[n].map(m=>m*2)[0]}" +
  "async function late(){return async x=>x}function*each(){yield()=>1}" +
  "class A{m(){return()=>3}}var o={m(){return 4},f:function(a=()=>5){return a()}};" +
  "var all=[early,await(await late())(6),[...each()][0](),new A().m()(),o.m(),o.f(),twice.name];" +
  "export{all};";

Deno.test("a module that is compiled ahead does the same, with its functions in parentheses", async () => {
  const code = compiledAhead(MODULE);
  match(code, /^var twice=\(function\(n\)\{return\[n\]\.map\(\(m=>m\*2\)\)/);
  const { all } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  deepEqual(all, [4, 6, 1, 3, 4, 5, "twice"]);
});
