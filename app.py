"""Entry point: `streamlit run app.py`."""

from binmix_ui import shell

shell.run()
