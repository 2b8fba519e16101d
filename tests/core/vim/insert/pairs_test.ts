import { editing } from "../../harness.ts";

const jute = { preset: "jute" };

editing("an opener brings its closer", "‸", 'if(["a', 'f(["a‸"])', jute);
editing("a closer is typed over", "‸", 'if("a");', 'f("a");‸', jute);
editing("Backspace deletes an empty pair", "‸", "i([<BS>", "(‸)", jute);
editing("an apostrophe in a word stays single", "‸", "iit's 'a'", "it's 'a'‸", jute);
editing("no closer is put before a word", "‸a", "i(", "(‸a", jute);
editing("an escaped quote closes nothing", "‸", 'i"\\"', '"\\"‸"', jute);
editing(". repeats the pair wherever it is", "‸\nb", "i(a<Esc>j0.", "(a)\n(‸a)b", jute);
editing(". deletes no other character for a closer", "‸)\nb", "i)<Esc>j.", ")\n‸)b", jute);
editing("a pair is one undo step", "‸x", "A(a)b<Esc>u", "‸x", jute);
editing("each counted line has its own pair", "‸x", "2o(a<Esc>", "x\n(a)\n(‸a)", jute);
editing("a register is inserted unpaired", "‸(", 'ylA <C-r>"', "( (‸", jute);
editing("Vim's defaults pair nothing", "‸", "i(", "(‸");
editing("a closer on the next line is typed over", "f({\n‸\n})", "i});", "f({\n});‸", jute);
editing("an outer block's closer is not", "{\n  a {\n‸\n}", "i}", "{\n  a {\n}‸\n}", jute);
editing("a header may span lines", "f(a,\n  b) {\n‸\n}", "i}", "f(a,\n  b) {\n}‸", jute);
