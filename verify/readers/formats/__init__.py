"""One reader for each way of writing an order."""
