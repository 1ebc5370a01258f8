"""The interval count: the search, and its proofs (docs/interval-count.md)."""
