"""`censlab quiz`: the exercises as a question bank for Moodle."""
