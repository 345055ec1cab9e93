# line 4: no space after the colon
section: IPE 300
material: S355
loads: {N:150}
