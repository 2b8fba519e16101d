(character_literal) @character
