import csv
import json
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path

import psutil
import pytest
from distributed import Client
from support import DATA, REFERENCE, SCHRIJVER, wait_for

from verify.census import run, shards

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


@pytest.fixture
def in_this_process(monkeypatch):
    """Threads see a patched function, whichever way processes are started."""
    with ThreadPoolExecutor(1) as pool:
        monkeypatch.setattr(run, "local_pool", lambda jobs: nullcontext((pool.submit, 4)))
        yield


def test_a_failure_is_saved_with_its_order(cli, monkeypatch, in_this_process):
    real = shards.certificate_lines

    def faulty(order, scope, rows):
        return real(order, scope, list(rows)[: -1 if order.intervals[-1] == (2, 2) else None])

    monkeypatch.setattr(shards, "certificate_lines", faulty)
    outcome = cli("census", 3, "--certify", "--out", "folder")
    assert (outcome.code, "(0, 1, 2): line 4: the facet" in outcome.out) == (1, True)
    assert cli("check", "folder/failures/0-1-2.jsonl", "--order", "012").code == 1
    assert not Path("folder/shards").exists()


def test_a_wrong_count_fails_certification(cli, monkeypatch, in_this_process):
    monkeypatch.setattr(shards, "count_small", lambda *_: 3)
    assert cli("census", 2, "--certify", "--json").json["failed"] == 2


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


def test_resuming_after_ctrl_c_a_lost_worker_and_kill_9(tmp_path):
    stops = [
        (lambda process, workers: os.killpg(process.pid, signal.SIGINT), 130),
        (lambda process, workers: workers[0].kill(), 3),
        (lambda process, workers: process.kill(), -9),
    ]
    for stop, code in stops:
        saved = len(list(tmp_path.glob("shards/*.json")))
        with start(tmp_path, "--jobs", "1") as process:
            wait_for(lambda saved=saved: len(list(tmp_path.glob("shards/*.json"))) > saved)
            workers = psutil.Process(process.pid).children()
            stop(process, workers)
            assert b"Traceback" not in process.communicate()[1]
        assert process.returncode == code
        wait_for(lambda workers=workers: all(map(gone, workers)))
    with start(tmp_path) as process:
        result = json.loads(process.communicate()[0])
    assert (totals(result), result["inequalities"]) == (TABLE[7], 85_842)
    assert 3 <= result["resumed_shards"] < result["shards"]


def test_a_dask_cluster_that_loses_a_worker(tmp_path):
    def dask(*arguments):
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *arguments, *loopback]
        cluster.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))

    def address():
        try:
            return json.loads((tmp_path / "scheduler.json").read_text())["address"]
        except (OSError, ValueError):
            return None

    cluster = []
    try:
        dask("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        scheduler = wait_for(address)
        for _ in range(2):
            dask("worker", scheduler, "--nthreads", "1", "--no-nanny")
        with Client(scheduler, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
        with start(tmp_path / "out", "--scheduler", scheduler) as process:
            wait_for(lambda: list(tmp_path.glob("out/shards/*.json")))
            for member in (*cluster, process):
                sockets = psutil.Process(member.pid).net_connections()
                assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} <= {"127.0.0.1"}
            cluster[1].kill()
            assert process.poll() is None
            result = json.loads(process.communicate(timeout=200)[0])
    finally:
        for member in cluster:
            member.kill()
            member.wait()
    assert (totals(result), result["inequalities"], result["certified"]) == (TABLE[7], 85_842, True)
