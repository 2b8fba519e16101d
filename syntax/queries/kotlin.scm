["package" "import" "as" "as?" "typealias" "class" "interface" "enum" "constructor" "val" "var" "by"
 "where" "init" "companion" "object" "fun" "get" "set" "for" "in" "while" "do" "if" "else" "when"
 "try" "catch" "finally" "throw" "return" "continue" "break" "is" "return@" "continue@" "break@"
 (class_modifier) (member_modifier) (visibility_modifier) (function_modifier) (property_modifier)
 (inheritance_modifier) (parameter_modifier) (platform_modifier) (variance_modifier)
 (reification_modifier)] @keyword
[(this_expression) (super_expression)] @variable.builtin
(type_identifier) @type
((simple_identifier) @type (#match? @type "^[A-Z]"))
((simple_identifier) @constant (#match? @constant "^[A-Z][A-Z\\d_]+$"))
(function_declaration (simple_identifier) @function)
(call_expression . (simple_identifier) @function (#match? @function "^[a-z]"))
(call_expression (navigation_expression (navigation_suffix (simple_identifier) @function.method)))
(annotation "@" @attribute)
(annotation (user_type (type_identifier) @attribute))
(annotation (constructor_invocation (user_type (type_identifier) @attribute)))
(label) @label
[(line_comment) (multiline_comment) (shebang_line)] @comment
[(integer_literal) (real_literal) (hex_literal) (bin_literal) (long_literal) (unsigned_literal)] @number
(boolean_literal) @boolean
(null_literal) @constant.builtin
(character_literal) @character
(string_literal) @string
(string_literal ["$" "${" "}"] @punctuation.special)
[(interpolated_identifier) (interpolated_expression)] @embedded
["=" "==" "!=" "===" "<=" ">=" "+" "-" "*" "/" "%" "!" "!!" "&&" "||" "+=" "-=" "->" "?:" ".."] @operator
["(" ")" "[" "]"] @punctuation.bracket
["." "?." "," ";" ":" "::"] @punctuation.delimiter
