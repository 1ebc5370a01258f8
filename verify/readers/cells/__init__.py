"""What one cell of text can hold: a heading, a number, a date."""
