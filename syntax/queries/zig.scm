((identifier) @variable.builtin (#eq? @variable.builtin "self"))
