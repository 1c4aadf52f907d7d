"""What every layer uses: messages, tasks, child processes and whole files."""
