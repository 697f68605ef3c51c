"""The mutation scorer behind scripts/mutate. docs/mutation.md has the method."""
