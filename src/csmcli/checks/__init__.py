"""The calculators: a member and its load cases, as arrays, to results."""
