"""Counts what many faces need, for k = 3 (docs/mathematics.md, Counting). Clauses cannot.

board     forgets all but the faces, and the stubs that can go to them
feeding   shares the stubs out among the faces, or finds faces that cannot get enough
needs     adds up what a few faces need, wherever the stubs between them go
search    tries which faces are used, where no stub settles that
"""
