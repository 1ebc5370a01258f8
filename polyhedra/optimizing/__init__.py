"""The best lengths, with a sum of facets that shows it (docs/optimizing.md)."""
