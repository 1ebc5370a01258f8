"""Interval orders, and the ways to build one."""
