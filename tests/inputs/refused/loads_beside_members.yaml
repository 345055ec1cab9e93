# line 2: would reach no member
loads: {N: 900}
members:
  - {section: IPE 300, material: S355}
