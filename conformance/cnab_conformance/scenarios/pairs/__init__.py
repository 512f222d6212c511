"""Scenarios in which each value of each dimension meets each other one.

plan.toml lists their steps and entries. `python -m cnab_conformance.scenarios.pairs` adds what a new value needs.
"""

from cnab_conformance.scenarios.pairs.plan import read_plan

PLANNED = read_plan().scenarios()
