# line 5: has no value
section: IPE 300
material: S355
loads:
  N:
  My: 5
