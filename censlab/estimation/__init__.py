"""From a sample to a law: maximum likelihood, and lines on probability paper."""
