"""The CNN, the pretrained readers, and the model that holds what they were taught."""
