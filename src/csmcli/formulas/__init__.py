"""One pure function for each equation, and a module for each source and topic.

The functions take floats or arrays in N, mm and MPa. Their parameters are the source's symbols,
because the written formula is made from the function itself.
"""
