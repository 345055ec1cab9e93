"""YAML and tables to validated members, with every error located by file and line."""
