"""Goodness of fit for censored samples: statistics, their null laws, and studies of them."""
