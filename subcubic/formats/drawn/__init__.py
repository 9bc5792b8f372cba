"""The formats of yEd and Graphviz, which hold a drawing."""
