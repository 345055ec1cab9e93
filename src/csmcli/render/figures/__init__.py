"""The figures of `csm plot` and of the calculation sheet. They draw what `api.figures` finds."""
