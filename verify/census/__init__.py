"""All interval orders of one size, in shards that can run anywhere and be resumed."""
