["throw" "await" "is" "as" "extends" "switch" "when" "default" "do" "while" "continue" "yield"
 "return" "on" "try" "catch" "finally" "if" "case" "else" "for" "in" "part" "show" "hide" "enum"
 "final" "class" "extension" "with" "var" "async" "async*" "sync*" "library" "covariant" "deferred"
 "export" "factory" "get" "implements" "import" "interface" "base" "abstract" "sealed" "operator"
 "mixin" "required" "set" "static" "typedef" "new" "late" "external" (final_builtin) (const_builtin)
 (case_builtin) (break_builtin) (assert_builtin) (rethrow_builtin)] @keyword
["this" "super"] @variable.builtin
[(type_identifier) (void_type) "dynamic"] @type
((identifier) @type (#match? @type "^_?[A-Z]"))
(function_signature name: (identifier) @function)
(getter_signature name: (identifier) @function)
(setter_signature name: (identifier) @function)
((identifier) @function . (selector (argument_part)) (#match? @function "^_?[a-z]"))
((selector (_ (identifier) @function.method)) . (selector (argument_part)))
(annotation "@" @attribute name: (identifier) @attribute)
(label (identifier) @property.key)
[(comment) (documentation_comment)] @comment
[(decimal_integer_literal) (hex_integer_literal) (decimal_floating_point_literal)] @number
[(true) (false)] @boolean
(null_literal) @constant.builtin
(string_literal) @string
(escape_sequence) @string.escape
(template_substitution) @embedded
["=" "=>" "??" "&&" "||" (equality_operator) (relational_operator) (additive_operator)
 (multiplicative_operator)] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["." "," ";"] @punctuation.delimiter
