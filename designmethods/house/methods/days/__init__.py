"""The house through the kinds of day that stand for each month."""
