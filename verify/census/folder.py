"""The folder of finished shards (docs/census.md has its format)."""

import hashlib
import json
from pathlib import Path
from typing import Any

from polyhedra.errors import InputError
from polyhedra.orders.ascents import Ascents, count_completions, dashed
from verify.census.counts import Counted
from verify.census.shards import Settings, Shard
from verify.runtime.files import atomic_writer
from verify.runtime.partials import PARTIAL_SUFFIX

MANIFEST = "census.json"
#: The lists in a shard's file, by version. A folder has the lowest version that can hold it.
_LISTS: dict[int, tuple[str, ...]] = {1: ("facets", "twin_free", "inequalities")}
_LISTS[2] = (*_LISTS[1], *Counted._fields)


class Folder:
    """Opens or starts a folder. One that belongs to anything else is refused, untouched."""

    def __init__(self, path: Path, settings: Settings) -> None:
        self.path, self.settings = path, settings
        version = 2 if settings.interval_count else 1
        self._lists = _LISTS[version]
        self._about = {
            "format": "schrijver-census",
            "version": version,
            "size": settings.size,
            "certify": settings.certify,
            "prefix_length": settings.prefix_length,
        } | ({"interval_count": True} if settings.interval_count else {})
        if path.exists() and not path.is_dir():
            raise InputError(f"{path} is not a folder")
        if (path / MANIFEST).exists():
            self._require_same_settings()
        elif path.exists() and any(file.suffix != PARTIAL_SUFFIX for file in path.iterdir()):
            raise InputError(f"{path} is not empty and has no {MANIFEST}; choose another --out")
        else:
            with atomic_writer(path / MANIFEST) as stream:
                stream.write(json.dumps(self._about) + "\n")

    def _require_same_settings(self) -> None:
        found = _read_object(self.path / MANIFEST)
        if found.get("format") != self._about["format"]:
            raise InputError(f"{self.path / MANIFEST} is damaged, or is not a census's")
        if bool(found.get("interval_count")) != self.settings.interval_count:
            kind = "without" if self.settings.interval_count else "with"
            raise InputError(
                f"{self.path} holds a census {kind} --interval-count; choose another --out"
            )
        for key, value in self._about.items():
            if found.get(key) != value:
                raise InputError(
                    f"{self.path} holds a census with {key} {json.dumps(found.get(key))[:40]}, "
                    f"not {json.dumps(value)}; choose another --out"
                )

    def _file(self, prefix: Ascents) -> Path:
        return self.path / "shards" / f"{dashed(prefix)}.json"

    def _digest(self, prefix: Ascents, lists: list[Any]) -> str:
        text = json.dumps([self._about, prefix, *lists], separators=(",", ":"))
        return hashlib.sha256(text.encode()).hexdigest()

    def save(self, shard: Shard) -> None:
        lists = [getattr(shard, key) for key in self._lists]
        record = {"prefix": shard.prefix, **dict(zip(self._lists, lists, strict=True))}
        record["sha256"] = self._digest(shard.prefix, lists)
        with atomic_writer(self._file(shard.prefix)) as stream:
            stream.write(json.dumps(record, separators=(",", ":")) + "\n")

    def load(self, prefix: Ascents) -> Shard | None:
        """The finished shard, or None if it is absent or damaged."""
        record = _read_object(self._file(prefix))
        lists: list[Any] = [record.get(key) for key in self._lists]
        if record.get("sha256") != self._digest(prefix, lists) or record.get("prefix") != list(
            prefix
        ):
            return None
        orders = count_completions(prefix, self.settings.size)
        if list(map(len, lists)) != [
            orders * (key in self.settings.columns) for key in self._lists
        ]:
            return None
        return Shard(prefix, **dict(zip(self._lists, lists, strict=True)))


def _read_object(path: Path) -> dict[str, Any]:
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}
