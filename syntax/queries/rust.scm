((identifier) @constant (#match? @constant "^[A-Z][A-Z\\d_]+$"))
[(integer_literal) (float_literal)] @number
(boolean_literal) @boolean
(char_literal) @character
(lifetime "'" @label)
(label "'" @label (identifier) @label)
(metavariable) @variable.builtin
(shebang) @comment
["=" "==" "!=" "<=" ">=" "+" "-" "%" "^" "|" "&&" "||" "<<" ">>" "+=" "-=" "*=" "/=" "|=" "&="
 "->" "=>" ".." "..=" "?"] @operator
(binary_expression ["<" ">" "/"] @operator)
(unary_expression "!" @operator)
