"""The window. `registry` lists its parts; `application.run` starts it."""
