"""What each release promised: recording it, and holding today's code to it."""
