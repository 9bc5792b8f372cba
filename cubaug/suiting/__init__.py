"""The choice of an H that suits the drawing which G came with. Start reading at `choice`."""
