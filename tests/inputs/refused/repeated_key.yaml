# line 5: given twice
section: IPE 300
material: S355
loads: {N: 900}
loads: {N: 1}
