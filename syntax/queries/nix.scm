["assert" "with" "let" "in" "if" "then" "else" "or" "rec" "inherit"] @keyword
(binding attrpath: (attrpath (identifier) @property.key))
(formal name: (identifier) @variable.parameter)
(function_expression universal: (identifier) @variable.parameter)
(apply_expression function: (variable_expression (identifier) @function))
(apply_expression function: (select_expression attrpath: (attrpath (identifier) @function .)))
((identifier) @constant.builtin (#any-of? @constant.builtin "true" "false" "null" "builtins"))
(comment) @comment
[(integer_expression) (float_expression)] @number
[(string_expression) (indented_string_expression)] @string
[(path_expression) (hpath_expression) (spath_expression) (uri_expression)] @string.special
[(escape_sequence) (dollar_escape)] @string.escape
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
(interpolation ["${" "}"] @punctuation.special) @embedded
(binary_expression operator: _ @operator)
["." "," ";" ":" "="] @punctuation.delimiter
