"""One model of the specification: what a step asked for, and what the text allows after the steps before it.

`Asked` is worked out from the inputs alone, so a rule's condition can be decided before anything is played. `Action`
adds the evidence. `values`, `revisions` and `records` track the states that the runtime may then be in.
"""
