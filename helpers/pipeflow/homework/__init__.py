"""Homework with each student's own numbers, and a check that explains mistakes."""

from pipeflow.homework.sheet import Homework

__all__ = ["Homework"]
