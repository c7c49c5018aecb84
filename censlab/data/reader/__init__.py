"""The reader for users' files.

A file passes through `source` (bytes), `text` or `sheets` (rows of cells), `grid` (a header and
columns), `roles` (which column is which) and `selection` (which rows); `ages` and `status` then
read the cells, and `cautions` judges the columns that are left. At every step, whatever could be
read in two ways is an error that names the argument to settle it. The vocabulary is in `words`,
the arguments travel in a `request`, and `reading` puts the steps together.
"""
