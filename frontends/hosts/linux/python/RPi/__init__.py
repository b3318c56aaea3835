"""Stands in for the RPi package while a program runs under oledsim."""
