# file: not valid YAML
section: IPE 300
material: S355
name: "\UFFFFFFFF"
