"""The release. Every node of a cluster must have the same one."""

__version__ = "1.4.0"
