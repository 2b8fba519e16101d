(boolean_literal) @boolean
(character_literal) @character
(invocation_expression function: (identifier) @function)
