(strikethrough) @markup.strikethrough
(email_autolink) @markup.link.url
[(entity_reference) (numeric_character_reference)] @string.escape
(html_tag) @tag
