"""What is wrong with a mesh: in the order of its nodes, in its cells and between them."""
