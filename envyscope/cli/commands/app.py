"""Opens the app. It runs in this process, so it has the plug-ins that were loaded."""

import json
import os
import socket
from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from functools import cache

from engine import InputError
from envyscope.cli.output import Result
from envyscope.cli.progress import tell
from envyscope.cli.reading_flags import add_file
from envyscope.sources.locations import APP, LAUNCH_VARIABLE


def add_flags(parser: ArgumentParser) -> None:
    add_file(parser, optional=True)
    parser.add_argument("--port", type=int, metavar="N", help="default 8501, or the next that is free")
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="the address to listen on (default 127.0.0.1)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def carry_out(options: Namespace) -> Result:
    from envyscope.cli.loading import how_it_was_read, load, read_options  # `envyscope --help` needs no readers

    if options.file == "-":
        raise InputError("The app cannot read standard input. Name a file, or paste the table on the Instance page.")
    if options.file is not None:
        scenario = load(options.file, read_options(options))
        scenario.chosen()
        tell(*how_it_was_read(scenario))
    port = _free_port(options.host, options.port)
    name = socket.gethostname() if options.host in ("0.0.0.0", "::") else options.host
    os.environ[LAUNCH_VARIABLE] = json.dumps({"file": options.file, "options": asdict(read_options(options))})
    # The other settings are in .streamlit/config.toml, beside the app.
    settings = {
        "server.address": options.host,
        "server.port": port,
        "server.headless": options.no_browser,
        "browser.serverAddress": name,
        "logger.hideWelcomeMessage": True,
    }
    from streamlit import config
    from streamlit.web.cli import main

    @cache  # the settings may be read more than once
    def announce() -> None:
        scheme = "https" if config.get_option("server.sslCertFile") else "http"
        base = f"/{config.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
        host = f"[{name}]" if ":" in name else name
        print(f"Envyscope is at {scheme}://{host}:{port}{base}. Ctrl+C stops it.", flush=True)

    prevent_address_lookups()
    config.on_config_parsed(announce, force_connect=True)
    flags = [f"--{setting}={value}" for setting, value in settings.items()]
    main(["run", str(APP), *flags], prog_name="envyscope", standalone_mode=False)
    return Result()


def prevent_address_lookups() -> None:
    """Streamlit asks outside hosts for this machine's addresses when a socket's Origin differs from its Host.

    No setting stops that, short of accepting every origin. With no addresses, it refuses such a socket.
    """
    from streamlit import net_util

    for lookup in ("get_internal_ip", "get_external_ip"):
        setattr(net_util, lookup, lambda: None)


def _free_port(host: str, wanted: int | None) -> int:
    for port in range(8501, 8601) if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                return int(probe.getsockname()[1])
        except (OSError, OverflowError, ValueError, TypeError) as error:
            cause = getattr(error, "strerror", None) or error
    raise InputError(f"Cannot listen on {host}, port {wanted or 8501}: {cause}.")
