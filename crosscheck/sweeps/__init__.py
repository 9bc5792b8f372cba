"""Sweeps: many graphs, on which all methods are held against each other (docs/crosscheck.md).

A *method* is an engine, the brute force, or a user's function or program. A *case* is one graph
with all questions about it. A *batch* is some cases: it is what a worker gets, and what is saved.
The first thing that goes wrong on a case is a *fault*. Once its graph is shrunk, it is a *failure*.

In the order in which a sweep uses them:

    run, settings, plan     what is asked, and how the cases are cut into batches
    cases                   how a case is described to a worker, and made there
    workers/                where a batch runs: here, in other processes, or on a cluster
    batch, comparison       all that is tested about one case, with the laws
    panel, engine_runs      one question to every method
    methods/                a user's function or program as a method
    failures/               a counterexample: settled, put in words, and repeated
    results, report         the batches added up
    storage, migration      the folder from which a sweep resumes
"""
