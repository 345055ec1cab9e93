"""The section and the material, as the output reports them."""

from typing import Any

from csmcli.materials.material import Material


def material_data(material: Material) -> dict[str, Any]:
    keys = ("grade", "family", "fy", "fu", "E", "G", "nu", "E_sh", "hardening")
    return {key: getattr(material, key) for key in keys}
