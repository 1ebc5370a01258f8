"""From text to values: orders, inequalities and lengths as people write them."""
