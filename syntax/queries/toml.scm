(pair [(bare_key) (quoted_key)] @property.key)
(pair (dotted_key) @property.key)
(pair (dotted_key (bare_key) @property.key))
(pair (dotted_key (dotted_key (bare_key) @property.key)))
(escape_sequence) @string.escape
