"""The application: reading orders, certifying, checking, auditing and drawing them.

Only the names in `__all__` are public. They load on first use, so that commands start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.1.0"

if TYPE_CHECKING:
    from verify.audit import audit_order
    from verify.certificate import check_certificate
    from verify.checker import Checked, CheckError
    from verify.claims.findings import Finding
    from verify.cross_checks import Check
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


_HOMES = {
    "Check": "cross_checks",
    "CheckError": "checker",
    "Checked": "checker",
    "Finding": "claims.findings",
    "Reading": "readers.options",
    "Verification": "verification",
    "audit_order": "audit",
    "check_certificate": "certificate",
    "read_inequality": "readers.inequalities",
    "read_order": "readers.order",
    "verify_order": "verification",
    "write_report": "report.output",
}

__all__ = [
    "Check",
    "CheckError",
    "Checked",
    "Finding",
    "Reading",
    "Verification",
    "audit_order",
    "check_certificate",
    "read_inequality",
    "read_order",
    "verify_order",
    "write_report",
]
