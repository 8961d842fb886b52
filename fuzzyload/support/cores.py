"""How many cores this process may use. On a shared server that is far fewer than it can see."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

MY_CGROUPS = Path("/proc/self/cgroup")
CGROUPS = Path("/sys/fs/cgroup")


def usable_cores() -> int:
    """The least of the affinity, Linux's quotas and JupyterHub's `CPU_LIMIT`, rounded down."""
    limits = [_cores_seen(), *map(_quota, _cgroup_folders())]
    with suppress(KeyError, ValueError):
        limits.append(float(os.environ["CPU_LIMIT"]))
    return max(1, math.floor(min(limit for limit in limits if limit > 0)))


def _cores_seen() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _cgroup_folders() -> Iterator[Path]:
    """This process's control groups and those above them, since each may set a quota."""
    with suppress(OSError, ValueError):
        for line in MY_CGROUPS.read_text("utf-8").splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):  # version 2 names none
                group = PurePosixPath(path.lstrip("/"))
                yield from (CGROUPS / controllers / each for each in (group, *group.parents))


def _quota(group: Path) -> float:
    """In cores. A group without one has no such file, or says "max" or -1."""
    for names in ["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]:  # versions 2 and 1
        with suppress(OSError, ValueError):
            allowed, period = " ".join((group / name).read_text("utf-8") for name in names).split()
            return int(allowed) / int(period)
    return math.inf
