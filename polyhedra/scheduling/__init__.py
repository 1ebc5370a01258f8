"""Which rule gets the next turn, and when a search ends. The rules themselves are in `hubs/`."""
