# line 2: given twice
x-case: &case {N: 900, N: 1}
section: IPE 300
material: S355
loads: {<<: *case}
