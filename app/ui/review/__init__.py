"""The Review workspace: the queue, the case and the decision."""
