(constant) @type
((constant) @constant (#match? @constant "^[A-Z][A-Z\\d_]+$"))
[(instance_variable) (class_variable) (global_variable)] @variable.builtin
[(true) (false)] @boolean
["begin" "undef" "not" "redo" "defined?"] @keyword
