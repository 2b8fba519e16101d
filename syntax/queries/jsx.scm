(jsx_attribute (property_identifier) @tag.attribute)
(html_character_reference) @string.escape
