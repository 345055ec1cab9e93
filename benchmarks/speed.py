"""Speed and memory against their targets, as ratios to a floor measured in the same run.

python benchmarks/speed.py [--quick]
"""

import compileall
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import workloads

import csmcli

CSM = [str(Path(sys.executable).with_name("csm"))]
FLOOR = [
    sys.executable,
    "-c",
    "import typer, pydantic, numpy, rich.table, yaml\nclass M(pydantic.BaseModel):\n a: int",
]
HERE = Path(__file__).parent


def run(command):
    """Seconds, and the peak of the memory of all its processes together, in MB."""
    start, peak = time.perf_counter(), 0.0
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        try:
            process.wait(timeout=None if "--forces" not in command else 0.1)
            break
        except subprocess.TimeoutExpired:
            peak = max(peak, memory(process.pid))
    if process.returncode not in (0, 1):
        raise SystemExit(f"{command} could not check its input")
    return time.perf_counter() - start, peak


def memory(pid):
    """Linux's proportional set size, which counts a page that processes share once."""
    try:
        lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0.0
    own = sum(int(line.split()[1]) for line in lines if line.startswith("Pss:"))
    return own / 1024 + sum(map(memory, children))


def floors(command, repeats):
    """Each run is timed next to a floor of its own, so that a busy spell slows both."""
    pairs = [(run(FLOOR)[0], *run(command)) for _ in range(repeats)]
    floor, seconds, megabytes = (statistics.median(column) for column in zip(*pairs, strict=True))
    return seconds / floor, seconds, megabytes


def row(work, target, measured):
    print(f"| {work} | {target} | {measured} |", flush=True)


def main(quick):
    compileall.compile_dir(Path(csmcli.__file__).parent, quiet=1)  # as an installer does
    floor = statistics.median(run(FLOOR)[0] for _ in range(7))
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(f"floor: {floor:.3f} s\n\n| work | target | measured |\n| --- | --- | --- |")

    one = HERE.parent / "examples" / "inputs" / "stainless-shs-column.yaml"
    for work, target, arguments in (
        ("`csm check`, one member with a length", 1.3, ["check", str(one)]),
        ("`csm --version`", 0.6, ["--version"]),
        ("`csm sections IPE`", 0.6, ["sections", "IPE"]),
    ):
        row(work, f"≤ {target} floors", f"{floors(CSM + arguments, 15)[0]:.2f}")

    with tempfile.TemporaryDirectory() as folder:
        for name, path in workloads.selections(Path(folder)).items():
            command = [*CSM, "select", str(path), "--from", "IPE,HEA,HEB,HEM,HD,UB,UC"]
            work = f"`csm select`, 261 I-sections, 10 load cases: {name}"
            row(work, "≤ 5 floors", f"{floors(command, 5)[0]:.1f}")

        def batch(rows):
            members, forces = workloads.building(Path(folder), rows)
            return [*CSM, "check", str(members), "--forces", str(forces), "--format", "csv"]

        command = batch(100_000)
        ratio, seconds, megabytes = floors(command, 3)
        work = "1,000 members, 50 sections, 100,000 rows, to CSV"
        row(work, "≤ 30 floors, ≤ 500 MB", f"{ratio:.1f} ({seconds:.1f} s), {megabytes:.0f} MB")
        row("the same with `--jobs 1`", "none", f"{floors([*command, '--jobs', '1'], 3)[0]:.1f}")
        if not quick:
            tenfold, megabytes = run(batch(1_000_000))
            measured = f"{tenfold / seconds:.1f} times, {megabytes:.0f} MB"
            row("ten times the rows", "≤ 11 times the time, ≤ 2 GB", measured)

    single_core = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    subprocess.run([sys.executable, str(HERE / "solvers.py")], env=single_core, check=True)


if __name__ == "__main__":
    main(quick="--quick" in sys.argv)
