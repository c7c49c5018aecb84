"""The exercises, the student's folder and the book."""
