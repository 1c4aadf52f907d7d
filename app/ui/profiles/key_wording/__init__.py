"""A label and help for each key of a profile, in the user's language.

An entry is called "scope.key" or, for every scope, "key"; a kind or a choice is "key=value".
A key with no entry is shown by its name.
"""

from app.ui.profiles.key_wording.lookup import choice_text, key_words, kind_words

__all__ = ["choice_text", "key_words", "kind_words"]
