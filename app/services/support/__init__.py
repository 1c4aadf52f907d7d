"""What other services share, and no user asks for by itself."""
