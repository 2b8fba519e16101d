(_ key: (flow_node [(double_quote_scalar) (single_quote_scalar)] @property.key))
(_ key: (flow_node (plain_scalar (_) @property.key)))
(escape_sequence) @string.escape
