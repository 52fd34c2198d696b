"""A beam as the capacity models see it: its section as analysed, its span and its curves. N, mm and rad."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

from hinges.capacity import partial_connection
from hinges.capacity.bending import Bending, idealise
from hinges.capacity.buckling import bare_flange_strain, slender_strength_factor
from hinges.capacity.lengths import Bars, HingeGeometry, hinge_length, require_shear_span
from hinges.capacity.partial_connection import PartialConnection
from hinges.capacity.post_peak import PostPeak, beam_post_peak
from hinges.laws import Law
from hinges.options import Depth, HingeOptions
from hinges.sections.cross_sections import BeamSection, SlabSection
from hinges.sections.fibres import bar_fibres, slab_fibres, steel_fibres
from hinges.sections.materials import Concrete, Steel
from hinges.sections.moment_curvature import FibreSection, Limit, MomentCurvature, moment_curvature
from hinges.sections.profiles import Profile
from hinges.sections.stress_strain import (
    HARDENING_STRAINS,
    SLAB_CRUSHING_STRAIN,
    STEEL_FRACTURE_STRAIN,
    bar_fracture_strain,
    bar_law,
    concrete_law,
    steel_law,
)


@dataclass(frozen=True)
class AnalysedBeam:
    """One end of a beam, with the strengths of the analysis. Its curves are computed only if a model asks."""

    nominal: BeamSection
    shear_span: float
    options: HingeOptions

    def __post_init__(self) -> None:
        require_shear_span(self.shear_span)

    @cached_property
    def profile(self) -> Profile:
        """At the hinge, so with the narrowed flanges of a reduced section."""
        return self.nominal.narrowed.profile

    @cached_property
    def steel(self) -> Steel:
        return self.options.steel(self.nominal.steel.for_thickness(self.profile.max_thickness))

    @cached_property
    def slab(self) -> SlabSection | None:
        slab, options = self.nominal.slab, self.options
        return slab and replace(slab, concrete=options.concrete(slab.concrete), rebar=options.rebar(slab.rebar))

    @property
    def hogging_slab(self) -> SlabSection | None:
        """The slab, if it has bars to take tension."""
        return self.slab if self.slab and self.slab.bar_area > 0 else None

    @property
    def sagging_slab(self) -> SlabSection | None:
        """The slab, if it has a width to take compression."""
        return self.slab if self.slab and self.slab.width > 0 else None

    @property
    def mechanical_ratio(self) -> float:
        """R: the yield force of the slab's bars over that of the profile."""
        slab = self.hogging_slab
        return slab.bar_area * slab.rebar.fy_mpa / (self.profile.area * self.steel.fy_mpa) if slab else 0.0

    @cached_property
    def connections(self) -> tuple[PartialConnection, PartialConnection]:
        """In sagging and in hogging."""
        return (
            partial_connection.in_sagging(self.profile, self.steel, self.sagging_slab),
            partial_connection.in_hogging(self.profile, self.steel, self.hogging_slab),
        )

    @cached_property
    def hogging(self) -> Bending:
        return self._with_free_flange(self.hogging_slab, self.connections[1])

    @cached_property
    def sagging(self) -> Bending:
        options, slab, connection = self.options, self.sagging_slab, self.connections[0]
        if slab is None:
            return self._with_free_flange(None, connection) if self.hogging_slab else self.hogging
        geometry = self._geometry(slab, options.sagging_length_depth)
        length = hinge_length(options.sagging_length_formula, options.sagging_length_factor, geometry)
        curve = _sagging_curve(self.profile, self.steel, slab.concrete, slab.thickness, slab.solid_depth, slab.width)
        return idealise(curve, length, options.capacity_factor, connection.strength_factor)

    @cached_property
    def post_peak(self) -> PostPeak:
        return beam_post_peak(
            self.nominal.profile,
            self.steel,
            self.options,
            slab_in_sagging=bool(self.sagging_slab),
            slab_in_hogging=bool(self.hogging_slab),
            reduced=bool(self.nominal.reduced),
        )

    @property
    def section_law(self) -> Law:
        """The sections' bilinear curves over the hinge lengths. Other models give these backbones other ends."""
        after = self.post_peak
        sagging, hogging = self.sagging.backbone(after.positive), self.hogging.backbone(after.negative)
        return Law(sagging, hogging, cyclic_capacity=after.cyclic_capacity)

    def _with_free_flange(self, slab: SlabSection | None, connection: PartialConnection) -> Bending:
        options, profile, steel = self.options, self.profile, self.steel
        geometry = self._geometry(slab, options.hogging_length_depth)
        length = hinge_length(options.hogging_length_formula, options.hogging_length_factor, geometry)
        curve = _free_flange_curve(profile, steel, self.shear_span, slab)
        bar_force = slab.bar_area * slab.rebar.fy_mpa if slab else 0.0
        slender = slender_strength_factor(profile, steel, self.shear_span, bar_force)
        return idealise(curve, length, options.capacity_factor, slender * connection.strength_factor)

    def _geometry(self, slab: SlabSection | None, depth: Depth) -> HingeGeometry:
        steel_depth = self.profile.h_mm
        if slab is None:
            return HingeGeometry(steel_depth, steel_depth, steel_depth, self.shear_span)
        total = steel_depth + slab.thickness
        bars = Bars(slab.bar_diameter, slab.rebar.fy_mpa, slab.concrete.fck_mpa)
        return HingeGeometry(total if depth == "composite" else steel_depth, steel_depth, total, self.shear_span, bars)


def bar_level(profile: Profile, slab: SlabSection) -> float:
    """From the bottom of the profile to the bars, d."""
    return profile.h_mm + slab.thickness - slab.bar_depth


@lru_cache(maxsize=1024)
def _free_flange_curve(profile: Profile, steel: Steel, shear_span: float, slab: SlabSection | None) -> MomentCurvature:
    """A beam whose compressed flange is free to buckle: in hogging with the bars of `slab`, or bare."""
    groups = [steel_fibres(profile, steel_law(steel))]
    yields = [Limit("yield", 0, steel.yield_strain), Limit("yield", profile.h_mm, -steel.yield_strain)]
    failures = [
        Limit("flange buckling", 0, partial(bare_flange_strain, profile, steel, shear_span)),
        Limit("steel fracture", profile.h_mm, -STEEL_FRACTURE_STRAIN),
    ]
    if slab:
        level = bar_level(profile, slab)
        groups.append(bar_fibres([level], slab.bar_area, bar_law(slab.rebar)))
        yields.append(Limit("yield", level, -slab.rebar.yield_strain))
        failures.append(Limit("bar fracture", level, -bar_fracture_strain(slab.rebar)))
    return moment_curvature(FibreSection(groups, yields, failures, HARDENING_STRAINS[-1]))


@lru_cache(maxsize=1024)
def _sagging_curve(
    profile: Profile, steel: Steel, concrete: Concrete, top: float, solid_depth: float, width: float
) -> MomentCurvature:
    """A composite beam whose profile starts at the depth `top`. The studs hold its top flange; the bars and the ribs
    carry nothing."""
    bottom = top + profile.h_mm
    groups = [
        slab_fibres(width, solid_depth, concrete_law(concrete, confined=False)),
        steel_fibres(profile, steel_law(steel), start=top),
    ]
    yields = [Limit("yield", top, steel.yield_strain), Limit("yield", bottom, -steel.yield_strain)]
    failures = [
        Limit("slab crushing", 0, SLAB_CRUSHING_STRAIN),
        Limit("steel fracture", bottom, -STEEL_FRACTURE_STRAIN),
    ]
    return moment_curvature(FibreSection(groups, yields, failures, SLAB_CRUSHING_STRAIN))
