# Title: python-control's norms are infinite for a pole within 1e-5 of the unit circle
# Kind: limit
# Audits: python-control: norm .*discrete
# Cases: gross
# Why: It takes such a pole to lie on the circle, and warns that the value may be
# uncertain. A slow mode that is sampled fast is enough. The H∞ norm here is 1.
import control

system = control.ss([[1 - 2**-17]], [[2**-17]], [[1]], 0, 1)
print([control.norm(system, p, print_warning=False) for p in (2, "inf")])
