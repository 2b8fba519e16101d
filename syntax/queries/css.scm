[(property_name) (feature_name)] @property.key
(class_selector (class_name) @type)
(id_name) @type
(unit) @number
(js_comment) @comment
