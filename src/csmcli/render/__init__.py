"""Results to text and pictures. Nothing here calculates, prints or exits."""
