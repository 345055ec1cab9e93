"""A section in its steel, with the factors and options: all but its length and its loads."""

from collections.abc import Callable
from functools import cached_property, lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from csmcli._calculation import Trace
from csmcli.formulas import en1993_classes as classes
from csmcli.inputs.models import Factors, Options, Web
from csmcli.materials.material import Material, MaterialRequest, resolve_material
from csmcli.sections.properties import properties
from csmcli.sections.shape import AXES, Shape

_P = ParamSpec("_P")
_R = TypeVar("_R")


class Steel:
    """A material with its partial factors."""

    def __init__(self, material: Material, factors: Factors, unfactored: bool = False) -> None:
        self.material = material
        self.fy = material.fy
        self.factors = factors
        recommended = 1.1 if material.stainless and not unfactored else 1.0
        self.unfactored = unfactored
        self.gamma_M0 = factors.gamma_M0 or recommended
        self.gamma_M1 = factors.gamma_M1 or recommended
        self.eta = factors.eta or (1.2 if material.stainless or material.fy <= 460 else 1.0)
        self.code = "EN 1993-1-4:2006+A1:2015" if material.stainless else "EN 1993-1-1:2005"

        self.trace = trace = Trace(material.trace)
        for name, value in (("gamma_M0", self.gamma_M0), ("gamma_M1", self.gamma_M1)):
            default = "Hossain, Sakib and Alam" if unfactored else f"{self.code}, recommended value"
            source = "input" if getattr(factors, name) else default
            trace.given(name, value, "", "Partial factor", source)
        if material.stainless:
            self.epsilon = float(trace.calc(classes.stainless_epsilon, self.fy, material.E))
        else:
            self.epsilon = float(trace.calc(classes.carbon_epsilon, self.fy))

    @property
    def assumptions(self) -> tuple[str, ...]:
        assumed = [name for name in ("gamma_M0", "gamma_M1") if not getattr(self.factors, name)]
        if not assumed or self.unfactored:
            return self.material.assumptions
        value = getattr(self, assumed[0])
        note = f"{' = '.join(assumed)} = {value:.1f}, as recommended; a National Annex may differ."
        return *self.material.assumptions, note


class Design(Steel):
    def __init__(
        self,
        shape: Shape,
        material: Material,
        factors: Factors,
        options: Options,
        web: Web,
        in_built_up: bool = False,
    ) -> None:
        built_up = in_built_up or shape.components() is not None
        self.published_built_up = built_up and options.built_up == "published"
        super().__init__(material, factors, unfactored=self.published_built_up)
        self.shape = shape
        self.section = section = properties(shape)
        self.options = options
        self.web = web
        self.has_eurocode = shape.has_eurocode and not built_up
        self.axes = "uv" if section.skew else ""
        """For the trace of an equation that names both y and z."""
        self.memo: dict[tuple[Any, ...], Any] = {}

        source = "from the outline"
        self.trace.given("A", section.A, "mm2", "Area", source)
        for axis in AXES:
            about, name = section.about[axis], section.axis_name(axis)
            self.trace.given(f"W_el_{name}", about.W_el, "mm3", "Elastic modulus", source)
            self.trace.given(f"W_pl_{name}", about.W_pl, "mm3", "Plastic modulus", source)

    def with_options(self, **changes: Any) -> "Design":
        options = self.options.model_copy(update=changes)
        return Design(self.shape, self.material, self.factors, options, self.web)

    @cached_property
    def part(self) -> "Design":
        """One part of a built-up section; otherwise this design itself."""
        components = self.shape.components()
        if components is None:
            return self
        return Design(components.part, self.material, self.factors, self.options, self.web, True)

    @cached_property
    def extrapolated(self) -> "Design":
        """The same, but staying on the slender curve where the Eurocode would take over."""
        other = Design(self.shape, self.material, self.factors, self.options, self.web)
        other.has_eurocode = False
        return other


@lru_cache(maxsize=512)
def design_of(
    shape: Shape, request: MaterialRequest, factors: Factors, options: Options, web: Web
) -> Design:
    material = resolve_material(request, shape.thickness, shape.fabrication)
    return Design(shape, material, factors, options, web)


def once_per_design(
    function: Callable[Concatenate[Design, _P], _R],
) -> Callable[Concatenate[Design, _P], _R]:
    """Keep the result with the design, so that members which share it share the work."""

    @wraps(function)
    def remembered(design: Design, /, *arguments: _P.args, **keywords: _P.kwargs) -> _R:
        key = (function, *arguments, *keywords.items())
        if key not in design.memo:
            design.memo[key] = function(design, *arguments, **keywords)
        result: _R = design.memo[key]
        return result

    return remembered
