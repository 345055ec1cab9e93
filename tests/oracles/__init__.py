"""Comparisons with outside solvers, shared by the tests and by benchmarks/validation."""
