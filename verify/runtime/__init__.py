"""Files, child processes and progress: what long work needs from the operating system."""
