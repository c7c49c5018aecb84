"""Each family's censored log-likelihood and its maximum, for arrays whose rows are samples."""
