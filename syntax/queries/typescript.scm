["infer" "is" "asserts" "module" "global"] @keyword
(method_signature name: (property_identifier) @function.method)
(function_signature name: (identifier) @function)
