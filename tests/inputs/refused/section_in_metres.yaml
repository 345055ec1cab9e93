# line 3: if this one is in metres
material: S355
section: {shape: chs, d: 0.219, t: 0.008}
