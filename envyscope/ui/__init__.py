"""The Streamlit app. Each `*_page` module is a page; the others are their parts."""
