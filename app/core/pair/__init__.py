"""Step 5: findings. Only this step sees the expected IDs."""
