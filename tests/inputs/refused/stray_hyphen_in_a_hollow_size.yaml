# line 2: unknown section
section: SHS 100-x100x5
material: S355
