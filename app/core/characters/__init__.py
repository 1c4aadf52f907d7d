"""From a marking to characters: its pose, the candidates, and the best text."""
