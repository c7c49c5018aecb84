"""How results are shown: rounded tables, and a line of progress."""
