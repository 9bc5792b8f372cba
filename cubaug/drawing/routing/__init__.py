"""Routes H into the user's drawing of G. `extension` has the steps: `routes` finds a way for each
new edge, `taut` pulls it taut, and it is then smoothed into a curve.
"""
