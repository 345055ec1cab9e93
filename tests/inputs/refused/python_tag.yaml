# line 4: is not read
section: IPE 300
material: S355
name: !!python/name:os.getcwd
