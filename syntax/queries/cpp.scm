["operator" "decltype" "static_assert" "and" "or" "not"] @keyword
(namespace_identifier) @module
"::" @punctuation.delimiter
