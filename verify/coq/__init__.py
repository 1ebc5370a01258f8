"""Building the Coq proofs, and having Coq confirm a certificate (docs/proofs.md)."""
