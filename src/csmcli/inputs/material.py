"""The `material` key: a grade, or a family with the user's own values."""

from csmcli.inputs.keys import Keys
from csmcli.inputs.vocabulary import MATERIAL
from csmcli.materials.grades import MaterialError
from csmcli.materials.material import MaterialRequest, resolve_material

THIN_PLATE = (1.0, "plate")
"""What a material is tried on when the section is not known."""


def read_material(member: Keys, thickness: float, fabrication: str) -> MaterialRequest | None:
    member.require("material", "Give a grade, such as S355 or 1.4301")
    keys = member.nested("material", "grade")
    if keys is None:
        return None
    keys.allow(MATERIAL)
    request = MaterialRequest(**keys.parse(MATERIAL))
    try:
        if keys.sound:
            resolve_material(request, thickness, fabrication)
        elif request.grade:  # a wrong grade is worth knowing of in the same run
            resolve_material(MaterialRequest(request.grade), *THIN_PLATE)
    except MaterialError as error:
        keys.refuse(error.key, str(error))
    return request if keys.sound else None
