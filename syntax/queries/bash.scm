["local" "declare" "typeset" "readonly"] @keyword
((command_name (word) @keyword) (#any-of? @keyword "return" "exit" "break" "continue"))
[(simple_expansion) (expansion) (special_variable_name)] @variable.builtin
(simple_expansion ["$" (variable_name)] @variable.builtin)
(expansion (variable_name) @variable.builtin)
(command_substitution ["$(" "`" ")"] @punctuation.special)
[(ansi_c_string) (heredoc_end)] @string
(regex) @string.regexp
(number) @number
["||" "=" "==" "!=" "=~" "!" "<<" "<<-" "<<<" ">&" "&>" (test_operator)] @operator
["[" "]" "[[" "]]" ";" ";;"] @punctuation.delimiter
