"""From a declaration and a table of cases to a figure or a table."""
