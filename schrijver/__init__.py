"""Length polyhedra and interval counts of interval orders, with certificates.

This is the whole public API: that of `polyhedra`, the mathematics, and of `verify`, which reads,
certifies and draws. Each name loads on first use.

>>> import schrijver
>>> schrijver.count_facets(schrijver.read_order("(0, 1, 2, 2, 0, 2, 2, 3)"))
10
"""

from typing import TYPE_CHECKING

import polyhedra
import verify

__version__ = verify.__version__

if TYPE_CHECKING:
    from polyhedra import *  # noqa: F403
    from verify import *  # noqa: F403
else:
    __all__ = sorted([*polyhedra.__all__, *verify.__all__])

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'schrijver' has no attribute {name!r}")
        return getattr(polyhedra if name in polyhedra.__all__ else verify, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
