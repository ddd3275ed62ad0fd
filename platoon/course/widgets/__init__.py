"""What explorers are made of: controls, movable parts, and the shell that holds them."""
