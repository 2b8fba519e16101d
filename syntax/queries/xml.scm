(Attribute (Name) @tag.attribute)
(Attribute (AttValue) @string)
(AttValue ["\"" "'"] @string)
(CharData) @none
