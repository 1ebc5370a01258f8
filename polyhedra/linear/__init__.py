"""Exact linear algebra and linear programming; the only users of pycddlib and flint."""
