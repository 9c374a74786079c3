# Title: Without Slycot, python-control's H∞ norm fails on non-square systems
# Kind: fault
# Audits: norm inf, scipy
# Cases: ValueError|LinAlgError
# Why: It uses one identity matrix, of the size of the outputs, where the inputs need
# their own. The documentation names no such limit. The norm here is √2.
import control

system = control.ss([[-1]], [[1]], [[1], [1]], [[0], [0]])
try:
    print(control.norm(system, "inf", method="scipy"))
except ValueError as error:
    print("ValueError:", str(error)[:45])
