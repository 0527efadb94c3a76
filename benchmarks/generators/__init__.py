"""Generators for the benchmark families."""
