# line 5: indented with a tab
section: IPE 300
material: S355
loads:
	N: 150
