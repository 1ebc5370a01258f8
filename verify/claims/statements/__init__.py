"""One module of checks for each group of the paper's statements."""
