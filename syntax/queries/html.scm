(attribute_name) @tag.attribute
(quoted_attribute_value) @string
(entity) @string.escape
