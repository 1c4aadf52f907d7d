"""Files for people: exports, evidence sheets and shift reports."""
