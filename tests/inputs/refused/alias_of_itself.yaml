# line 4: has no complete &loads
section: IPE 300
material: S355
loads: &loads [*loads]
