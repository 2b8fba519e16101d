((identifier) @variable.builtin (#any-of? @variable.builtin "self" "cls"))
["and" "in" "is" "not" "or"] @keyword.operator
(decorator "@" @attribute)
(decorator [(identifier) @attribute (call function: (identifier) @attribute)])
["(" ")" "[" "]"] @punctuation.bracket
["." "," ":"] @punctuation.delimiter
