(regex) @string.regexp
(escape_sequence) @string.escape
(hash_bang_line) @comment
(decorator "@" @attribute)
(statement_identifier) @label
(ternary_expression ["?" ":"] @operator)
"..." @operator
