"""Real LibreOffice, with the extension put by `xl-udfs install` into a profile of the tests' own."""

import json
import os
import select
import shutil
import signal
import subprocess
import sys
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

UNO_PYTHON = "/usr/bin/python3"
PATIENCE = 180  # seconds


def require_office():
    usable = shutil.which("soffice") and Path(UNO_PYTHON).exists()
    if not usable or subprocess.run([UNO_PYTHON, "-c", "import uno"], capture_output=True).returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "needs LibreOffice 25.2 or later, with python3-uno"
        )


def private_environment(folder):
    """LibreOffice reads these in place of its own settings, so no real installation is touched."""
    shared = (folder / "shared").as_uri()
    own = {
        "UserInstallation": (folder / "profile").as_uri(),
        "UNO_SHARED_PACKAGES": shared,
        "UNO_SHARED_PACKAGES_CACHE": f"{shared}/cache",
    }
    return os.environ | own | {"PATH": f"/usr/bin:{os.environ['PATH']}"}


def xl_udfs(*arguments, python=sys.executable, **options):
    command = [python, "-m", "xl_udfs", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", **options)


class Office:
    """Each method is that of calc_driver.Driver."""

    def __init__(self, driver, group):
        self._driver, self.process_group = driver, group

    def servers(self):
        """The ids of the Pythons that this LibreOffice has started."""
        command = ["pgrep", "-g", str(self.process_group), "-f", "calc.server"]
        return [int(line) for line in subprocess.run(command, capture_output=True).stdout.split()]

    def __getattr__(self, method):
        def call(*arguments, **named):
            print(json.dumps([method, arguments, named], default=str), file=self._driver.stdin, flush=True)
            assert select.select([self._driver.stdout], [], [], PATIENCE)[0], f"LibreOffice hangs in {method}"
            reply = json.loads(self._driver.stdout.readline())
            assert "error" not in reply, reply
            return reply["result"]

        return call


@contextmanager
def running_office(folder, headless=True, checkout=None):
    """With the extension of another ``checkout``, if given."""
    require_office()
    environment, pipe = private_environment(folder), f"xl_udfs_{uuid.uuid4().hex}"
    whose = {"python": checkout / ".venv" / "bin" / "python", "cwd": checkout} if checkout else {}
    installed = xl_udfs("install", "--host", "calc", env=environment, **whose)
    assert installed.returncode == 0, installed.stderr
    command = [
        "soffice",
        "--norestore",
        "--nodefault",
        f"--accept=pipe,name={pipe};urp;",
        *["--headless"] * headless,
    ]
    # A save that never ends must fail, not fill the disk.
    command = ["sh", "-c", 'ulimit -f 400000; exec "$@"', "sh", *command]
    office = subprocess.Popen(command, env=environment, start_new_session=True)
    script = Path(__file__).parent / "hosts" / "calc_driver.py"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([UNO_PYTHON, script, pipe], env=environment, **pipes) as driver:
        try:
            yield Office(driver, office.pid)
        finally:
            driver.kill()
            with suppress(ProcessLookupError):
                os.killpg(office.pid, signal.SIGKILL)
            office.wait()
