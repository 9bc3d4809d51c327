"""The command line. It never imports Streamlit."""
