"""Carries calls over gRPC, blocking or with asyncio."""
