"""Print an order's facets by a slower route: python -m benchmarks.peer lp|cddlib ORDER."""

import json
import sys

from polyhedra import Limits, schrijver_system
from polyhedra.linear.cddlib import project
from polyhedra.linear.systems import as_constraint, slack_zero_system
from verify import read_order


def main(route: str, source: str) -> None:
    order = read_order(source)
    if route == "cddlib":
        print(json.dumps(sorted(project(slack_zero_system(order), len(order)).facets)))
    else:
        limits = Limits(rows=10**9, memory=8_000)
        system = schrijver_system(order, method="lp", scope="facets", limits=limits)
        print(json.dumps([as_constraint(row.inequality, len(order)) for row in system.kept]))


if __name__ == "__main__":
    main(*sys.argv[1:])
