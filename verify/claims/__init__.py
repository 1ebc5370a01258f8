"""The paper's statements as computations, and the audit that runs them."""
