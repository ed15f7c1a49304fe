"""The Streamlit entry: `streamlit run app.py`, or the `envyscope` command."""

from envyscope.ui.shared.shell import navigate

navigate()
