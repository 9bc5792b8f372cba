"""How much it counts for a set that a rule decides one of its cases.

A condition of a lemma counts for more than a place where it applies, and a rule that few random
graphs meet counts most. The values were tuned against the catalogue of wrong algorithms.
"""

TRAIT = 1  # such as a leaf, or the family; it need not decide anything

CONDITION = 4
CONDITION_AT_A_SPECIAL_FACE = 1
CONDITION_AMONG_COMPONENTS = 3
CONDITION_AT_A_SPECIAL_PIECE = 3
CONDITION_BY_LENGTH_OF_RING = 2
FEW_GOOD_EMBEDDINGS = 2

SHAPE_OF_FACTOR_INSTANCE = 1.5
STEP_OF_FACTOR_SEARCH = 12

# By k. For k = 2, the labels are the whole algorithm.
LABEL = {2: 8, 3: 3}
LABEL_BY_LENGTH_OF_RING = {2: 1, 3: 0.2}
LABEL_BESIDE_AN_OCCUPIED_FACE = 0.5  # There are very many of these.
