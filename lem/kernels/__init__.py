"""How kernels are declared, compiled, cached and spread over threads."""
