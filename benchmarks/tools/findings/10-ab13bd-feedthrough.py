# Title: Slycot's ab13bd raises an error where the H2 norm is infinite
# Kind: convention
# Audits: ab13bd, continuous
# Cases: nonzero
# Why: In continuous time the norm is infinite unless D = 0. The documentation lists
# this error, and the audit expects Inf.
import numpy as np
import slycot

one = np.ones((1, 1))
try:
    slycot.ab13bd("C", "H", 1, 1, 1, -one, one, one, one)
except ArithmeticError as error:
    print(str(error).strip())
