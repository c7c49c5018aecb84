"""Estimation by a straight line on probability paper, and the study of its efficiency."""
