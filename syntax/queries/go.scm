(package_identifier) @module
(label_name) @label
(rune_literal) @character
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["." "," ";" ":"] @punctuation.delimiter
