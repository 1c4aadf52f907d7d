"""Classifiers of single crops, behind one interface: see `classifier.Classifier`."""
