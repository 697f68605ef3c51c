"""Judges the RTL's code coverage against its waivers, for scripts/coverage."""
