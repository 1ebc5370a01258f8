"""The application: reading orders, certifying, checking, auditing and drawing them.

Only the names in `__all__` are public. They load on first use, so that commands start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from verify.version import __version__ as __version__

if TYPE_CHECKING:
    from verify.audit import audit_order
    from verify.census.run import Census, take_census
    from verify.census.totals import CensusTotals
    from verify.certificate import check_certificate
    from verify.checker import Checked, CheckError
    from verify.claims.findings import Finding
    from verify.count_certificate import certify_count, check_count_certificate
    from verify.count_checker import CountChecked, LengthsChecked
    from verify.cross_checks import Check
    from verify.exports import export_formulation, export_order, export_system
    from verify.optimization import optimize
    from verify.readers.inequalities import read_inequality
    from verify.readers.options import Reading
    from verify.readers.order import read_order
    from verify.report.output import write_report
    from verify.verification import Verification, verify_order
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'verify' has no attribute {name!r}")
        return getattr(import_module(f"verify.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


_HOMES = {
    "Census": "census.run",
    "CensusTotals": "census.totals",
    "Check": "cross_checks",
    "CheckError": "checker",
    "Checked": "checker",
    "CountChecked": "count_checker",
    "Finding": "claims.findings",
    "LengthsChecked": "count_checker",
    "Reading": "readers.options",
    "Verification": "verification",
    "audit_order": "audit",
    "certify_count": "count_certificate",
    "check_certificate": "certificate",
    "check_count_certificate": "count_certificate",
    "export_formulation": "exports",
    "export_order": "exports",
    "export_system": "exports",
    "optimize": "optimization",
    "read_inequality": "readers.inequalities",
    "read_order": "readers.order",
    "take_census": "census.run",
    "verify_order": "verification",
    "write_report": "report.output",
}

__all__ = [
    "Census",
    "CensusTotals",
    "Check",
    "CheckError",
    "Checked",
    "CountChecked",
    "Finding",
    "LengthsChecked",
    "Reading",
    "Verification",
    "audit_order",
    "certify_count",
    "check_certificate",
    "check_count_certificate",
    "export_formulation",
    "export_order",
    "export_system",
    "optimize",
    "read_inequality",
    "read_order",
    "take_census",
    "verify_order",
    "write_report",
]
