(function name: (variable) @name (match expression: (_) @body)) @function
(bind name: (variable) @name (match expression: (_) @body)) @function
(lambda expression: (_) @body) @function
(data_type name: (name) @name constructors: (_) @body) @class
(newtype name: (name) @name constructor: (_) @body) @class
(class name: (name) @name declarations: (_) @body) @class
(instance name: (name) @name declarations: (_) @body) @class
