# line 5: could be 1250 or 1.25
section: IPE 300
material: S355
loads:
  N: 1,250
