"""Teaching content: the only place outside the engine that names algorithms. Its figures are computed."""
