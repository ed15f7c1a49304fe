"""Opens the app. It runs in this process, so it has the plug-ins that were loaded."""

import json
import os
import socket
from argparse import Namespace
from dataclasses import asdict

from engine import InputError
from envyscope.cli.loading import load, read_options
from envyscope.locations import APP, LAUNCH_VARIABLE


def serve(options: Namespace) -> int:
    if options.file == "-":
        raise InputError("The app cannot read standard input. Name a file, or paste the table on the Instance page.")
    if options.file is not None:
        load(options.file, read_options(options)).chosen()
    port = _free_port(options.host, options.port)
    name = socket.gethostname() if options.host in ("0.0.0.0", "::") else options.host
    os.environ[LAUNCH_VARIABLE] = json.dumps({"file": options.file, "options": asdict(read_options(options))})
    # The other settings are in .streamlit/config.toml, beside the app.
    settings = {
        "server.address": options.host,
        "server.port": port,
        "server.headless": options.no_browser,
        # Without a name for itself, Streamlit asks a service on the internet for this machine's address.
        "browser.serverAddress": name,
        "logger.hideWelcomeMessage": True,
    }
    from streamlit.web.cli import main

    flags = [f"--{setting}={value}" for setting, value in settings.items()]
    print(f"Envyscope is at http://{f'[{name}]' if ':' in name else name}:{port}. Ctrl+C stops it.", flush=True)
    main(["run", str(APP), *flags], prog_name="envyscope", standalone_mode=False)
    return 0


def _free_port(host: str, wanted: int | None) -> int:
    for port in range(8501, 8601) if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                return int(probe.getsockname()[1])
        except (OSError, OverflowError, ValueError, TypeError) as error:
            cause = getattr(error, "strerror", None) or error
    raise InputError(f"Cannot listen on {host}, port {wanted or 8501}: {cause}.")
