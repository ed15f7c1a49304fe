"""The Streamlit app. Each page has a package, which may use `shared` and `jobs` but no other page."""
