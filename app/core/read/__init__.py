"""Step 3: candidate texts for each marking, their evidence, and stages to show."""
