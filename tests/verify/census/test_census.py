import csv
import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from distributed import Client
from support import DATA, REFERENCE, SCHRIJVER, wait_for

from polyhedra import InputError
from verify.census import shards
from verify.census.cluster import _run_task

#: orders, twin-free orders (OEIS A022493, A138265), summed facets and the most facets.
TABLE = [
    (1, 1, 1, 1),
    (2, 1, 4, 2),
    (5, 2, 15, 3),
    (15, 5, 60, 4),
    (53, 16, 267, 6),
    (217, 61, 1340, 8),
    (1014, 271, 7589, 13),
    (5335, 1372, 48248, 20),
    (31240, 7795, 341880, 33),
]


def totals(result):
    return result["orders"], result["twin_free"]["orders"], result["facets"], result["max_facets"]


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_counts(cli):
    assert [totals(cli("census", n, "--json").json) for n in range(1, 10)] == TABLE


def test_certified_rows_match_the_reference(cli):
    result = cli("census", 6, "--certify", "--csv", "rows.csv", "--json").json
    records = [record for record in REFERENCE if len(record["ascents"]) == 6]
    with open("rows.csv") as rows:
        found = {
            r["ascents"]: (int(r["facets"]), int(r["inequalities"])) for r in csv.DictReader(rows)
        }
    assert found == {
        str(tuple(r["ascents"])): (len(r["facets"]), r["inequalities"]) for r in records
    }
    assert (result["inequalities"], result["certified"]) == (2182, True)
    assert result["max_orders"] == sorted(r["ascents"] for r in records if len(r["facets"]) == 8)


@pytest.mark.parametrize(("name", "arguments"), [("counted", [7]), ("certified", [6, "--certify"])])
def test_released_folders_open_whole(cli, name, arguments):
    shutil.copytree(DATA / "census-v1" / name, "folder")
    result = cli("census", *arguments, "--out", "folder", "--json").json
    assert (totals(result), result["resumed_shards"], result["shards"]) == (
        TABLE[arguments[0] - 1],
        2,
        2,
    )


def test_damaged_shards_are_redone(cli):
    cli("census", 9, "--out", "folder")
    before = contents("folder")
    files = sorted(Path("folder/shards").iterdir())
    files[0].write_bytes(before[files[0]][:50])
    files[1].write_bytes(before[files[1]].replace(b"[9,", b"[8,", 1))
    files[2].write_bytes(before[files[3]])
    files[4].write_text("[]")
    files[5].unlink()
    result = cli("census", 9, "--out", "folder", "--json").json
    assert (totals(result), result["shards"] - result["resumed_shards"]) == (TABLE[8], 5)
    assert contents("folder") == before


def test_another_runs_folder_is_refused_and_left_intact(cli):
    cli("census", 5, "--out", "folder")
    Path("notes").mkdir()
    Path("notes/mine.txt").write_text("mine")
    shutil.copytree("folder", "later")
    Path("later/census.json").write_text(
        Path("later/census.json").read_text().replace('"version": 1', '"version": 2')
    )
    before = contents(".")
    for arguments in (
        [4, "--out", "folder"],
        [5, "--certify", "--out", "folder"],
        [5, "--out", "notes"],
        [5, "--out", "later"],
    ):
        assert cli("census", *arguments).code == 2
    assert contents(".") == before


def test_a_failure_is_saved_with_its_order(cli, monkeypatch, in_this_process):
    real = shards.certificate_lines

    def faulty(order, scope, rows):
        return real(order, scope, list(rows)[: -1 if order.intervals[-1] == (2, 2) else None])

    monkeypatch.setattr(shards, "certificate_lines", faulty)
    outcome = cli("census", 3, "--certify", "--out", "folder")
    assert (outcome.code, "(0, 1, 2): line 4: the facet 0 <= r3 is missing" in outcome.out) == (
        1,
        True,
    )
    assert cli("check", "folder/failures/0-1-2.jsonl", "--order", "012").code == 1
    assert not Path("folder/shards").exists()


def test_shards_that_miss_orders_are_caught(cli, monkeypatch, in_this_process):
    monkeypatch.setattr(shards.Settings, "prefixes", lambda self: iter([(0, 1)]))
    outcome = cli("census", 7)
    assert (outcome.code, "not (1014, 271)" in outcome.err) == (1, True)


def start(folder, *options):
    command = [SCHRIJVER, "census", "8", "--certify", "--json", "--out", folder, *options]
    return subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    )


def gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_resuming_after_ctrl_c_and_kill_9(tmp_path):
    stops = [
        (lambda process: os.killpg(process.pid, signal.SIGINT), 130),
        (lambda process: process.kill(), -9),
    ]
    for stop, code in stops:
        saved = len(list(tmp_path.glob("shards/*.json")))
        with start(tmp_path, "--jobs", "1") as process:
            wait_for(lambda saved=saved: len(list(tmp_path.glob("shards/*.json"))) > saved)
            children = psutil.Process(process.pid).children(recursive=True)
            stop(process)
            assert b"Traceback" not in process.communicate()[1]
        assert process.returncode == code
        wait_for(lambda children=children: all(map(gone, children)))
    with start(tmp_path) as process:
        result = json.loads(process.communicate()[0])
    assert (totals(result), result["inequalities"]) == (TABLE[7], 85_842)
    assert 2 <= result["resumed_shards"] < result["shards"]


#: The command, with workers that die as they begin a shard, once for each file named fuse*.
WITH_FUSES = """
import multiprocessing, os, pathlib, sys
from verify.census import shards
from verify.cli.main import main

def dying(*arguments, real=shards.all_orders):
    for fuse in pathlib.Path().glob("fuse*") if multiprocessing.parent_process() else ():
        fuse.unlink()
        os.kill(os.getpid(), 9)
    return real(*arguments)

shards.all_orders = dying
if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv.pop(1))
    sys.exit(main())
"""


@pytest.mark.parametrize(("method", "losses"), [("fork", 3), ("spawn", 1), ("fork", 4)])
def test_a_lost_worker_is_replaced_three_times(tmp_path, method, losses):
    (tmp_path / "command.py").write_text(WITH_FUSES)
    for number in range(losses):
        (tmp_path / f"fuse{number}").touch()
    command = [sys.executable, "command.py", method, "census", "8", "--json", "--jobs", "1"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=200)
    assert done.stderr.count("is being redone") == min(losses, 3)
    if losses <= 3:
        assert (done.returncode, totals(json.loads(done.stdout))) == (0, TABLE[7])
    else:
        assert (done.returncode, done.stdout, "lost 4 times" in done.stderr) == (3, "", True)


class Cluster:
    """Dask on loopback. A node finds `shadow`, if given, in place of the package `verify`."""

    def __init__(self, folder):
        self.folder, self.nodes = folder, []

    def start_node(self, arguments, shadow):
        home = self.folder / f"node{len(self.nodes)}"
        home.mkdir()
        if shadow:
            (home / "verify.py").write_text(shadow)
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *arguments, *loopback]
        self.nodes.append(subprocess.Popen(command, cwd=home, stderr=subprocess.DEVNULL))

    def start_scheduler(self, shadow=None):
        def address():
            with suppress(OSError, ValueError):
                return json.loads((self.folder / "scheduler.json").read_text())["address"]

        self.start_node(
            ["scheduler", "--port", "0", "--scheduler-file", "../scheduler.json"], shadow
        )
        self.address = wait_for(address)

    def start_workers(self, count, shadow=None):
        for _ in range(count):
            self.start_node(["worker", self.address, "--nthreads", "1", "--no-nanny"], shadow)
        with Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(len(self.nodes) - 1, timeout=90)


@pytest.fixture
def cluster(tmp_path):
    cluster = Cluster(tmp_path)
    yield cluster
    for node in cluster.nodes:
        node.kill()
        node.wait()


def test_a_dask_cluster_that_loses_a_worker(cluster, tmp_path):
    cluster.start_scheduler()
    cluster.start_workers(2)
    with start(tmp_path / "out", "--scheduler", cluster.address) as process:
        wait_for(lambda: list(tmp_path.glob("out/shards/*.json")))
        for member in (*cluster.nodes, process):
            sockets = psutil.Process(member.pid).net_connections()
            assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} <= {"127.0.0.1"}
        cluster.nodes[1].kill()
        assert process.poll() is None
        result = json.loads(process.communicate(timeout=200)[0])
    assert (totals(result), result["inequalities"], result["certified"]) == (TABLE[7], 85_842, True)


ABSENT = "raise ModuleNotFoundError('No module named verify')"


def refusal(process):
    try:
        out, err = process.communicate(timeout=90)
    finally:
        process.kill()
    assert (process.returncode, out, err.count(b"\n")) == (2, b"", 1)
    return err.decode()


def test_a_scheduler_without_the_package_is_refused(cluster, tmp_path):
    cluster.start_scheduler(ABSENT)
    process = start(tmp_path / "out", "--scheduler", cluster.address)
    assert "the scheduler cannot import it" in refusal(process)


def test_a_worker_with_another_release_is_refused(cluster, tmp_path):
    cluster.start_scheduler()
    cluster.start_workers(1, "__version__ = '1.0.0'")
    assert "has 1.0.0" in refusal(start(tmp_path / "out", "--scheduler", cluster.address))


def test_a_worker_that_joins_late_without_the_package_is_refused(cluster, tmp_path):
    cluster.start_scheduler()
    process = start(tmp_path / "out", "--scheduler", cluster.address)
    assert b"no worker yet" in process.stderr.readline()
    cluster.start_workers(1, ABSENT)
    assert "cannot import it" in refusal(process)


def test_a_worker_checks_its_own_release_for_each_shard():
    with pytest.raises(InputError, match=r"needs schrijver 0\.1, but a worker has"):
        _run_task("0.1", print)
