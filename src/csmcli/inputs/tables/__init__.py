"""Schedules and force tables, from delimited text and workbooks."""
