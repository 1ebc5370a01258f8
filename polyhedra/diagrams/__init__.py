"""Decision diagrams: families of rows too long to list, and the search that builds them."""
