"""The server that the build and the tests talk to."""
from __future__ import annotations

import os
import subprocess
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]


@contextmanager
def wps_address() -> Iterator[str]:
    """The address in ISOPLETH_WPS; failing that, an embedded server on a free port, which is stopped afterwards."""
    if os.environ.get("ISOPLETH_WPS"):
        yield os.environ["ISOPLETH_WPS"]
        return
    command = [str(ROOT / "isopleth"), "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next((line.split()[1] for line in server.stdout or () if line.startswith("WPS:")), None)
            if address is None:
                raise SystemExit("./isopleth serve did not start; its own message says why")
            yield address
        finally:
            server.terminate()
