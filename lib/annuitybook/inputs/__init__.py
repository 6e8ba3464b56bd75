"""The reader's files and parameters, turned into core objects or a clear error."""
