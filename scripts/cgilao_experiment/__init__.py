"""Runs suites of cgilao on this machine or a cluster, and reports on them."""
