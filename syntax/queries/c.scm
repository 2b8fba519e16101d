["goto" "register" "restrict" "_Atomic" "_Noreturn" "_Generic" "alignof" "_Alignof"
 "alignas" "thread_local" "constexpr" "asm"] @keyword
["#define" "#elif" "#elifdef" "#elifndef" "#else" "#endif" "#if" "#ifdef" "#ifndef" "#include"
 "defined" (preproc_directive)] @keyword.directive
["!" "~" "/" "%" "|" "^" "<=" ">=" "<<" ">>" "*=" "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "?"] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ":"] @punctuation.delimiter
[(true) (false)] @boolean
(char_literal) @character
(escape_sequence) @string.escape
(primitive_type) @type.builtin
