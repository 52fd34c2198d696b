"""A column as the capacity models see it: its section as analysed, its load, its span and its curve. N, mm and rad."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

import numpy as np

from hinges.capacity.bending import Bending, idealise
from hinges.capacity.buckling import (
    bare_flange_strain,
    circular_wall_strain,
    encased_flange_strain,
    slender_strength_factor,
    tube_strain,
)
from hinges.capacity.lengths import Bars, HingeGeometry, hinge_length, require_shear_span
from hinges.capacity.post_peak import PostPeak, column_post_peak
from hinges.input.errors import refusal
from hinges.laws import Law
from hinges.options import HingeOptions, LengthFormula
from hinges.sections.cross_sections import ColumnSection
from hinges.sections.fibres import bar_fibres, concrete_fibres, flange_and_radius, steel_fibres
from hinges.sections.moment_curvature import FibreSection, Limit, MomentCurvature, moment_curvature
from hinges.sections.profiles import CircularTube, Profile, Tube
from hinges.sections.stress_strain import (
    CONFINED_CRUSHING_STRAIN,
    HARDENING_STRAINS,
    STEEL_FRACTURE_STRAIN,
    Array,
    bar_fracture_strain,
    bar_law,
    concrete_law,
    steel_law,
)

# Closer than this to the load that yields or buckles it, a section has next to no bending strength.
_USABLE_SHARE = 0.98
MAX_USUAL_AXIAL_RATIO = 0.3
"""The N/N_pl up to which EN 1998-1 7.5.3(4) allows a column to dissipate."""


@dataclass(frozen=True)
class AnalysedColumn:
    """One end of a column, with the strengths of the analysis. Its curve is computed only if a model asks."""

    nominal: ColumnSection
    axial: float
    """Compression is positive."""
    shear_span: float
    options: HingeOptions
    in_socket: bool = False

    def __post_init__(self) -> None:
        require_shear_span(self.shear_span)

    @cached_property
    def section(self) -> ColumnSection:
        return _as_analysed(self.nominal, self.options)

    @property
    def axial_ratio(self) -> float:
        """N/N_pl, over the plastic resistance of the whole section."""
        return self.axial / _squash_load(self.section)

    @property
    def length_formula(self) -> LengthFormula:
        return self.options.socket_length_formula if self.in_socket else self.options.column_length_formula

    @cached_property
    def bending(self) -> Bending:
        section, options = self.section, self.options
        curve = _curve(section, self.axial, self.shear_span)
        depth, infill, bars = section.shape.h_mm, section.infill, None
        if infill and infill.bar_area:
            bars = Bars(infill.bar_diameter, infill.rebar.fy_mpa, infill.concrete.fck_mpa)
        factor = options.socket_length_factor if self.in_socket else options.column_length_factor
        length = hinge_length(self.length_formula, factor, HingeGeometry(depth, depth, depth, self.shear_span, bars))
        on_rotation = options.capacity_factor * axial_load_factor(self.axial_ratio)
        return idealise(curve, length, on_rotation, self._slender_strength_factor())

    @cached_property
    def post_peak(self) -> PostPeak:
        section = self.section
        return column_post_peak(
            section.shape,
            section.steel,
            self.axial_ratio,
            self.shear_span,
            self.options,
            composite=bool(section.infill),
        )

    @property
    def section_law(self) -> Law:
        """The section's bilinear curve over the hinge length. Other models give this backbone another end."""
        backbone = self.bending.backbone(self.post_peak.positive)
        return Law(backbone, backbone, cyclic_capacity=self.post_peak.cyclic_capacity)

    def _slender_strength_factor(self) -> float:
        """A slender bare section works at s f_y, of which the axial load takes its share first."""
        shape, load = self.section.shape, max(self.axial_ratio, 0.0)
        if self.section.infill or not isinstance(shape, Profile):
            return 1.0
        return (slender_strength_factor(shape, self.section.steel, self.shear_span, self.axial) - load) / (1 - load)


def axial_load_factor(axial_ratio: float) -> float:
    """On the plastic rotation of a column above `MAX_USUAL_AXIAL_RATIO`.

    There the whole web is compressed, so a fixed buckling strain no longer shortens the curve as the load grows. The
    yield rotation goes on falling with 1 - N/N_pl, and the plastic rotation is kept in proportion to it.
    """
    return min((1 - axial_ratio) / (1 - MAX_USUAL_AXIAL_RATIO), 1.0)


def _as_analysed(section: ColumnSection, options: HingeOptions) -> ColumnSection:
    infill = section.infill
    if infill:
        infill = replace(infill, concrete=options.concrete(infill.concrete), rebar=options.rebar(infill.rebar))
    return ColumnSection(section.shape, options.steel(section.steel.for_thickness(section.shape.max_thickness)), infill)


@lru_cache(maxsize=1024)
def _curve(section: ColumnSection, axial: float, shear_span: float) -> MomentCurvature:
    buckling = _buckling(section, shear_span)
    fibres = _fibre_section(section, axial, buckling)
    _require_axial_resistance(section, fibres, buckling, shear_span)
    return moment_curvature(fibres)


def _buckling(section: ColumnSection, shear_span: float) -> Limit:
    shape = section.shape
    if isinstance(shape, Tube):
        return Limit("wall buckling", 0, partial(tube_strain, shape, filled=bool(section.infill)))
    if isinstance(shape, CircularTube):
        return Limit("wall buckling", 0, circular_wall_strain(shape, section.steel, filled=bool(section.infill)))
    encased = encased_flange_strain(shape)
    if section.infill:
        return Limit("flange buckling", 0, encased)

    def bare(neutral_axis: Array) -> Array:
        # The two methods were fitted apart; a bare flange cannot outlast the same flange encased.
        return np.minimum(bare_flange_strain(shape, section.steel, shear_span, neutral_axis), encased)

    return Limit("flange buckling", 0, bare)


def _fibre_section(section: ColumnSection, axial: float, buckling: Limit) -> FibreSection:
    shape, steel, infill = section.shape, section.steel, section.infill
    middle = shape.h_mm / 2
    groups = [steel_fibres(shape, steel_law(steel))]
    yields = [Limit("yield", 0, steel.yield_strain), Limit("yield", shape.h_mm, -steel.yield_strain)]
    failures = [buckling, Limit("steel fracture", shape.h_mm, -STEEL_FRACTURE_STRAIN)]
    if infill:
        groups.append(concrete_fibres(section, concrete_law(infill.concrete, confined=True)))
        face = min(infill.bar_inset - section.cover, 0.0) if infill.cover else flange_and_radius(shape)[0]
        failures.append(Limit("concrete crushing", face, CONFINED_CRUSHING_STRAIN))
    if infill and infill.bar_area:
        rows = [middle - section.bar_lever, middle + section.bar_lever]
        groups.append(bar_fibres(rows, infill.bar_area, bar_law(infill.rebar)))
        failures.append(Limit("bar fracture", rows[1], -bar_fracture_strain(infill.rebar)))
    return FibreSection(groups, yields, failures, HARDENING_STRAINS[-1], axial, middle)


def _require_axial_resistance(section: ColumnSection, fibres: FibreSection, buckling: Limit, shear_span: float) -> None:
    """Reject a load that would yield or buckle the steel without any moment."""
    uniform_compression = np.array([np.inf])  # as a depth of the neutral axis
    critical = buckling.strain(uniform_compression)[0] if callable(buckling.strain) else buckling.strain
    if section.infill is None and isinstance(section.shape, Profile):
        ratio = slender_strength_factor(section.shape, section.steel, shear_span, _squash_load(section))
        critical = min(critical, ratio * section.steel.yield_strain)
    strains = np.array([-section.steel.yield_strain, min(section.steel.yield_strain, critical)])
    tension, compression = _USABLE_SHARE * fibres.uniform_force(strains)
    if not tension < fibres.axial < compression:
        kind, limit = ("tension", -tension) if fibres.axial < 0 else ("compression", compression)
        problem = (
            f"{section.shape.label} cannot carry {abs(fibres.axial) / 1e3:.0f} kN in {kind}: "
            f"it has no bending strength left from {limit / 1e3:.0f} kN"
        )
        raise refusal("", problem, "Choose a heavier section, or check the loads and their units.")


def _squash_load(section: ColumnSection) -> float:
    load = section.shape.area * section.steel.fy_mpa
    if infill := section.infill:
        load += section.concrete_area * infill.concrete.fck_mpa + infill.bar_area * infill.rebar.fy_mpa
    return load
