"""Design checks by the Continuous Strength Method."""
