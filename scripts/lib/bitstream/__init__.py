"""The pieces of scripts/bitstream that are not shell."""
