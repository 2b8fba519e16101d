[(php_tag) (php_end_tag)] @keyword.directive
(escape_sequence) @string.escape
(class_declaration name: (name) @type)
(base_clause (name) @type)
["=" "==" "===" "!=" "!==" "=>" "->" "?->" "." "+" "-" "*" "&&" "||" "??" "!"] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";" "::"] @punctuation.delimiter
