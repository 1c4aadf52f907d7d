"""Published methods, which run only when a profile or a command asks for them."""
