# line 6: also the name of the member
name: A
section: IPE 300
material: S355
---
name: A
section: IPE 300
material: S355
