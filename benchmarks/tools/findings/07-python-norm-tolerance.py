# Title: python-control's H∞ norm is good to 1e-6 by default
# Kind: convention
# Audits: python-control: norm inf
# Cases: hinf-norm
# Why: That is its documented tolerance, and the audit held it to double precision.
# The norm here is 1.6.
import control

print(control.norm(control.ss([[-0.4]], [[0.8]], [[0.8]], 0), "inf", method="scipy"))
