(character_literal) @character
[(true) (false)] @boolean
(constructor_declaration name: (identifier) @type)
(record_declaration name: (identifier) @type)
["=" "==" "!=" "<=" ">=" "+" "-" "*" "/" "%" "!" "&&" "||" "+=" "-=" "++" "--" "->" "?"] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["." "," ";" "::"] @punctuation.delimiter
