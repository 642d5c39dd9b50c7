"""The generated messages and stubs of the protocol, for calls made by hand."""
