"""The frozen result records and the calculation trace."""
