"""The Streamlit entry: `streamlit run app.py`, or the `envyscope` command."""

from envyscope.cli.commands.app import prevent_address_lookups
from envyscope.ui.shell.pages import navigate

prevent_address_lookups()
navigate()
