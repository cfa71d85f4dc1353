"""How a mechanism is put together: its mobility, its Assur groups, its lower-pair equivalent."""

from kinelab.structure._assur import AssurGroup, Decomposition
from kinelab.structure._redundancy import Redundancy
from kinelab.structure._replace import replace_higher_pairs
from kinelab.structure._spatial import spatial_count
from kinelab.structure._spatial_pair import SpatialPair
from kinelab.structure._spatial_structure import SpatialStructure
from kinelab.structure._structure import CompoundHinge, PassiveFreedom, Structure

__all__ = [
    "AssurGroup",
    "CompoundHinge",
    "Decomposition",
    "PassiveFreedom",
    "Redundancy",
    "SpatialPair",
    "SpatialStructure",
    "Structure",
    "replace_higher_pairs",
    "spatial_count",
]
