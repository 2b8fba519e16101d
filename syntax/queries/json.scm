(pair key: (string) @property.key)
["[" "]" "{" "}"] @punctuation.bracket
["," ":"] @punctuation.delimiter
