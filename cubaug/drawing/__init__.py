"""Pictures of what it is handed; it starts no search. Start reading at `pictures`.

pictures, parts   decide what is shown, and make a `Scene` of points and curves in no format
writing/          turns a scene into SVG, TikZ, or the positions of a graph
own_layout/       makes a drawing of our own
routing/          draws H into the user's drawing
lines/            the polylines that these two move about
"""
