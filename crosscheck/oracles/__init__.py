"""Oracle sets: test cases with their answers, chosen so that each rule decides some of them.

pool                      draws many more candidates than are wanted
sizes                     pads them to the size that was asked for
rules                     finds the rules that decide each, with the help of:
  patterns, assignments   the conditions on faces and rings, tried on all assignments at once
  factor_rules            the shape of a factor instance, and the steps that its search needs
  label_words             labels in plain words
weights                   how much each kind of rule counts
selection                 takes, one by one, the candidate that adds most
records                   confirms each by two methods, and adds its evidence
integers                  writes a record as plain integers
"""
