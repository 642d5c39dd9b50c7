"""The logic of every call, written once as coroutines that both clients use as methods."""
