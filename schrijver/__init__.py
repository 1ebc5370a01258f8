"""Length polyhedra and interval counts of interval orders, with certificates.

This is the whole public API: that of `polyhedra`, the mathematics, and of `verify`, which reads,
certifies and draws. Each name loads on first use.

>>> import schrijver
>>> schrijver.count_facets(schrijver.read_order("(0, 1, 2, 2, 0, 2, 2, 3)"))
10
"""

# Nothing is imported here, not even `typing`: the command cannot catch Ctrl-C until this has run.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from polyhedra import *  # noqa: F403
    from verify import *  # noqa: F403
    from verify import __version__ as __version__
else:

    def __getattr__(name: str) -> object:
        import polyhedra
        import verify

        if name == "__all__":
            return sorted([*polyhedra.__all__, *verify.__all__])
        if name in polyhedra.__all__:
            return getattr(polyhedra, name)
        if name in verify.__all__ or name == "__version__":
            return getattr(verify, name)
        raise AttributeError(f"module 'schrijver' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
