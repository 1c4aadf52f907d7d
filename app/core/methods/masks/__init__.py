"""Binary masks that find the capitals A to Z without segmenting the text."""
