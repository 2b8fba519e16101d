["for" "in" "if" "else" "endfor" "endif"] @keyword
(block . (identifier) @keyword)
(attribute . (identifier) @property.key)
(object_elem key: (expression (variable_expr (identifier) @property.key)))
(function_call (identifier) @function)
((variable_expr (identifier) @variable.builtin)
  (#any-of? @variable.builtin "var" "local" "data" "module" "each" "count" "self" "path"))
(comment) @comment
(numeric_lit) @number
(bool_lit) @boolean
(null_lit) @constant.builtin
[(string_lit) (quoted_template) (heredoc_template)] @string
[(template_interpolation) (template_directive)] @embedded
(template_literal) @string
[(template_interpolation_start) (template_interpolation_end) (template_directive_start)
 (template_directive_end)] @punctuation.special
["=" "==" "!=" "<" "<=" ">" ">=" "+" "-" "*" "/" "%" "!" "&&" "||" "?" "=>"] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["." "," ":"] @punctuation.delimiter
