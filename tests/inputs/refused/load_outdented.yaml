# line 6: My belongs in a load case
section: IPE 300
material: S355
loads:
  N: 150
My: 5
