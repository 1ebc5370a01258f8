"""Record the imported release in tests/data/releases/NAME. See tests/data/README.md."""

import base64
import json
import pickle
import sys
from pathlib import Path

from releases.samples import contents, samples
from releases.signatures import signatures

RELEASES = Path(__file__).parents[1] / "data" / "releases"


def record(folder):
    if folder.exists():
        sys.exit(f"{folder} exists, and a release is recorded only once")
    values = samples()
    facts = [f"{fact}\n" for fact in sorted(signatures(values.values()))]
    pickles = [
        json.dumps(
            {
                "name": name,
                "contents": contents(value),
                "pickle": base64.b64encode(pickle.dumps(value)).decode(),
            }
        )
        + "\n"
        for name, value in values.items()
    ]
    unfinished = folder.with_name(f".{folder.name}.partial")
    unfinished.mkdir(parents=True, exist_ok=True)
    (unfinished / "signatures.txt").write_text("".join(facts), "utf-8")
    (unfinished / "pickles.jsonl").write_text("".join(pickles), "utf-8")
    unfinished.rename(folder)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python -m releases.record NAME")
    record(RELEASES / sys.argv[1])
