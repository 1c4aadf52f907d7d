"""Looking through crops, changing their labels, and drawing boxes where alignment failed."""
