"""Finding the least reinforcement that passes every check."""
