((function_signature name: (identifier) @name) @function . (function_body) @body)
((getter_signature name: (identifier) @name) @function . (function_body) @body)
((method_signature (_ (identifier) @name)) @function . (function_body) @body)
