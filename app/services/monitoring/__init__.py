"""How the line is doing: figures, warnings and spot checks."""
