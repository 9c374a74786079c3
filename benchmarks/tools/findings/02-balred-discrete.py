# Title: python-control's balred treats a discrete system as continuous
# Kind: fault
# Audits: balred .*, discrete
# Why: It solves the continuous gramian equations whatever dt is, and returns a
# continuous-time model. A pole at z = 0.5 counts as unstable, so it is kept, and the
# order may come out too high.
import control

system = control.ss([[-0.5, 0.25], [0, -0.25]], [[0], [1]], [[1, 0]], 0, 1)
reduced = control.balred(system, 1, "matchdc")
as_discrete = control.ss(reduced.A, reduced.B, reduced.C, reduced.D, 1)
print(f"dt {reduced.dt}; H(1) is {system.dcgain():.5}, not {as_discrete.dcgain():.5}")
