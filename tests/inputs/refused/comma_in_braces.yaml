# line 4: a comma ends the value
section: IPE 300
material: S355
loads: {My: 6,5}
