"""Parts of the system of an order of any width: its short facets, and rows drawn at random."""
