(boolean) @boolean
((identifier) @variable (#match? @variable "^_[a-z]*$"))
