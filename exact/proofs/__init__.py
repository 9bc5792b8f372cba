"""`exact` as a certifying algorithm: from its failure to a proof (docs/proofs.md)."""
