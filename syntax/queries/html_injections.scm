; These look at the start tag alone, so that they hold before the end tag is typed.
((start_tag (tag_name) @_tag) . (raw_text) @injection.content
 (#match? @_tag "^(script|SCRIPT)$")
 (#set! injection.language "javascript"))

((start_tag (tag_name) @_tag) . (raw_text) @injection.content
 (#match? @_tag "^(style|STYLE)$")
 (#set! injection.language "css"))
