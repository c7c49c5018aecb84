"""Figures and explorers. Nothing here changes Matplotlib's global settings."""
