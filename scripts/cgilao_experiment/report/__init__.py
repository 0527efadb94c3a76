"""The tables and figures of an experiment, and the formats they are written in."""
