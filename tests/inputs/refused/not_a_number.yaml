# line 4: not a finite number
section: IPE 300
material: S355
loads: {N: .nan}
