"""Puts a refutation into words (docs/proofs.md, The words).

From the smallest unit up: marks.py and terms.py, names.py, phrases.py, sentences.py and
counting.py, passage.py, teller.py, and argument.py for the whole.
"""
