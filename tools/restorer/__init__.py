"""Trains the network of `learned_repair`. Usage: python -m restorer --help"""
