"""Mutation tests of the checkers and the verdicts. `make mutate` runs them; see README.md."""
