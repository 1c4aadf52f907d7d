"""Step 4: one reading for each marking, its trust and its reason. Nothing else sets trust."""
