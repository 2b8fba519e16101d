; Keywords keep their colour in a statement that is not finished yet.
["do" "end" "while" "repeat" "until" "if" "elseif" "else" "then" "for" "function"] @keyword
(table_constructor ["{" "}"] @punctuation.bracket)
"=" @operator
