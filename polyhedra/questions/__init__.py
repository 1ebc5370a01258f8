"""Questions about one order, each answered with a checked witness."""
