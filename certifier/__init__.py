"""The life of a question. Start reading at `decide` in `deciding/pipeline.py`.

verify/      confirms a stored answer by its evidence
evidence/    proves a no, and puts the proof in words
deciding/    asks an engine, builds H, and has it checked
checker/     the small program that each H and each certificate must pass
"""
