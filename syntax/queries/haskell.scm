(signature name: (variable) @function)
(function name: (variable) @function)
(name) @type
