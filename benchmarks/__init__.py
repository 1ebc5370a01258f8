"""Timings of whole processes. `make bench` runs them; docs/performance.md has the results."""
