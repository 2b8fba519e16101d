import { deepEqual, doesNotMatch, match } from "node:assert/strict";
import ts from "typescript";
import { compiledAhead } from "../../tools/release/compile_ahead.ts";

const MODULE = "var early=twice(2);function twice(n){return[n].map(m=>m*2)[0]}" +
  "async function late(){return async x=>x}function*each(){yield()=>1}" +
  "class A{static first=A.make().m()();#n=3;static make(){return new this}m(){return()=>this.#own()}" +
  "#own(){return this.#half*2}get#half(){return this.#n/2}get size(){return 7}*all(){yield 8}" +
  "get both(){return this.#n}set both(n){this.#n=n}#kept(){}has(x){return#kept in x}}" +
  "class B extends A{#own(){return 9}m(){return super.m()()+this.#own()}}" +
  "var o={m(){return 4},f:function(a=()=>5){return a()},async w(){return 10},get g(){return 11}};" +
  "var a=new A;a.both=6;var names=[];for(var k in a)names.push(k);" +
  "var all=[early,await(await late())(6),[...each()][0](),A.first,a.m()(),a.size,...a.all(),a.both," +
  "a.has(a),a.has(o),new B().m(),o.m(),o.f(),await o.w(),o.g,twice.name,names];export{all};";
const ANSWER = [4, 6, 1, 3, 6, 7, 8, 6, true, false, 12, 4, 5, 10, 11, "twice", []];

function functions() {
  const found = [];
  const visit = (node) => {
    if (ts.isFunctionLike(node)) found.push({ from: node.getStart(), to: node.end });
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile("a.js", MODULE, ts.ScriptTarget.Latest, true));
  return found;
}

async function answerOf(code) {
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).all;
}

Deno.test("a module does the same, whichever of its functions are compiled ahead", async () => {
  for (const called of [[], functions(), ...functions().map((one) => [one])]) {
    deepEqual(await answerOf(compiledAhead(MODULE, called)), ANSWER);
  }
});

Deno.test("only the functions and methods that were called stand in parentheses", () => {
  const all = compiledAhead(MODULE, functions());
  match(all, /var twice=\(function\(n\)\{return\[n\]\.map\(\(m=>m\*2\)\)/);
  match(all, /"size",\(function\(\)\{return 7\}\)/);
  match(all, /\{m:\(function\(\)\{return 4\}\)/);
  doesNotMatch(all, /#own/);
  doesNotMatch(compiledAhead(MODULE, functions().slice(0, 1)), /\(\(m=>|static\{|m:\(/);
});
