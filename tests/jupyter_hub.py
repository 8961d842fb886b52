"""A real JupyterHub on loopback, with one student, who has one core."""

import json
import os
import secrets
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from tests.jupyter_lab import keep_offline

LOOPBACK, STUDENT = "127.0.0.1", "ada"
SECONDS_TO_START = 300  # a new environment compiles all that it imports
SERVER_FLAGS = [
    "--allow-root",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
]


class Hub(NamedTuple):
    address: str
    password: str
    home: Path  # the student's
    log: Path  # of the hub, its proxy and the student's server
    process: psutil.Process

    def processes(self):
        return [self.process, *self.process.children(recursive=True)]

    def listens_on(self):
        sockets = [each for process in self.processes() for each in process.net_connections()]
        return {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}


def _free_ports(count):
    with ExitStack() as stack:
        sockets = [stack.enter_context(socket.create_server((LOOPBACK, 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in sockets]


@contextmanager
def serving(environment, proxy, folder):
    """Run the hub of a virtual `environment`, with its files and the student's in `folder`."""
    ports, password = _free_ports(3), secrets.token_hex(16)
    public, inner, proxys = (f"http://{LOOPBACK}:{port}" for port in ports)
    path = f"{environment / 'bin'}{os.pathsep}{os.environ['PATH']}"
    config = {
        "JupyterHub": {
            "bind_url": public,
            "hub_bind_url": inner,
            "authenticator_class": "shared-password",
            "spawner_class": "simple",
            "db_url": "sqlite:///:memory:",  # the hub answers no one while it waits for a disk
        },
        "ConfigurableHTTPProxy": {"api_url": proxys, "command": [str(proxy)]},
        "Authenticator": {"allowed_users": [STUDENT]},
        "SharedPasswordAuthenticator": {"user_password": password},
        "SimpleLocalProcessSpawner": {"home_dir_template": str(folder / "{username}")},
        "Spawner": {
            "ip": LOOPBACK,
            "args": SERVER_FLAGS,
            "cpu_limit": 1,
            "environment": {"PATH": path},
            "http_timeout": SECONDS_TO_START,
        },
    }
    (folder / "config.json").write_text(json.dumps(config))
    keep_offline(folder / STUDENT / ".jupyter")
    with (folder / "log").open("w") as log:
        command = [environment / "bin" / "jupyterhub", "--config", "config.json"]
        env = {"PATH": path, "HOME": str(folder)}
        process = psutil.Popen(command, cwd=folder, env=env, stdout=log, stderr=subprocess.STDOUT)
    hub = Hub(public, password, folder / STUDENT, folder / "log", process)
    try:
        _wait_until(lambda: "JupyterHub is now running" in hub.log.read_text(), hub, "JupyterHub")
        yield hub
    finally:
        _stop(hub)


def sign_in(page, hub):
    home = f"{hub.address}/hub/home"
    page.goto(f"{hub.address}/hub/login?next=/hub/home")
    page.get_by_label("Username").fill(STUDENT)
    page.get_by_label("Password").fill(hub.password)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url(home)


def start_server(page, hub):
    """Start the student's server, and ask it until it answers.

    The hub's own waiting page never moves on if one of its scripts takes over 7 s to arrive.
    """

    def ask(path):
        return page.request.get(hub.address + path, timeout=SECONDS_TO_START * 1000)

    ask("/hub/spawn")
    _wait_until(lambda: ask(f"/user/{STUDENT}/api").ok, hub, "The student's server")


def _wait_until(has_started, hub, name):
    deadline = time.monotonic() + SECONDS_TO_START
    while not has_started():
        if hub.process.poll() is not None or time.monotonic() > deadline:
            raise RuntimeError(f"{name} did not start:\n{hub.log.read_text()}")
        time.sleep(0.5)


def _stop(hub):
    """The hub stops its proxy and servers. Whatever outlives it is killed."""
    with suppress(psutil.NoSuchProcess):
        started = hub.processes()
        hub.process.terminate()
        psutil.wait_procs([hub.process], timeout=60)
        for process in started:
            with suppress(psutil.NoSuchProcess):
                process.kill()
