"""What each figure shows, found by the engine that makes the checks. One module for each figure.

Everything handed on is in the output's units: mm, MPa, kN and kNm.
"""
