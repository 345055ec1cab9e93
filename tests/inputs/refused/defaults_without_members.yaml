# line 2: members is missing
defaults: {length: 3 m}
