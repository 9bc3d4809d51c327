"""The command line, the pages and their figures. Private: only `binmix_core` has a public API."""
