["actor" "async" "await" "if" "switch" "in" "guard" "case" "fallthrough" "do" "try" "is" "as" "for"
 "while" "repeat" "return" "continue" "break" "import" "typealias" "struct" "class" "enum"
 "protocol" "let" "var" "func" "willSet" "didSet" "extension" "indirect" "init" "deinit" "subscript"
 "get" "set" "operator" "associatedtype" "some" "any" (else) (default_keyword) (catch_keyword)
 (throw_keyword) (where_keyword) (throws) (visibility_modifier) (member_modifier)
 (function_modifier) (property_modifier) (parameter_modifier) (inheritance_modifier)
 (mutation_modifier) (ownership_modifier) (property_behavior_modifier)] @keyword
(directive) @keyword.directive
[(self_expression) (super_expression)] @variable.builtin
(type_identifier) @type
((simple_identifier) @type (#match? @type "^[A-Z]"))
(function_declaration name: (simple_identifier) @function)
(protocol_function_declaration name: (simple_identifier) @function)
(call_expression . (simple_identifier) @function (#match? @function "^[a-z]"))
(call_expression (navigation_expression (navigation_suffix (simple_identifier) @function.method)))
(attribute "@" @attribute (user_type (type_identifier) @attribute))
[(comment) (multiline_comment)] @comment
[(integer_literal) (real_literal) (hex_literal) (oct_literal) (bin_literal)] @number
(boolean_literal) @boolean
"nil" @constant.builtin
[(line_string_literal) (multi_line_string_literal) (raw_string_literal)] @string
(regex_literal) @string.regexp
(str_escaped_char) @string.escape
(interpolated_expression) @embedded
["=" "==" "!=" "<=" ">=" "+" "-" "*" "/" "%" "&&" "||" "+=" "-=" "->" "??" "..." "..<"
 (custom_operator)] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["." "," ":"] @punctuation.delimiter
