"""Read, run and collect: what each command does, short of printing."""
