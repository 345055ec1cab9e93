"""Shapes, their plates and properties, and the catalogue.

y points to the right and z up. This package does without numpy, so that look-ups start fast.
"""
