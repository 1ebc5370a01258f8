"""The hub graph: facets, sums and points without listing cycles (docs/mathematics.md)."""
