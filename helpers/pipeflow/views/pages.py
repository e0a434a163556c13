"""Importing this registers the page of working of every kind of result."""

from pipeflow.views import gas, general, lab, momentum, network, working

__all__ = ["gas", "general", "lab", "momentum", "network", "working"]
