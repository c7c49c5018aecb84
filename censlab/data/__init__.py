"""Data that come with the workbook."""
