"""From the rows of a table, in text or in JSON, to intervals."""
