"""The reader for users' files.

A file passes through `source` (bytes), `text` or `sheets` (rows of cells), `grid` (a header and
columns) and `roles` (which column is which); `numbers`, `dates` and `status` then read the cells.
At every step, whatever could be read in two ways is an error that names the argument to settle it.
The vocabulary is in `words`, and `reading` puts the steps together.
"""
