"""Inria report RR-9557, version 1: its catalog, checks, findings and faults."""
