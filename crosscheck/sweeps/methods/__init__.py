"""A user's function or program as one more method (docs/testing.md).

function, program     ask them; `command_line` splits the words of a program
replies               what they may say, and the check of an H
assignment            the check of an assignment
timed                 a function in a process of its own, so that a time limit can end it
process_groups        ends a process with all that it has started
stamp                 tells whether stored answers are those of today's code, by:
inventory             all that a function can reach in memory
mentioned_files       the files behind a program
parcel                a function, as it is now, on its way to a process that starts afresh
"""
