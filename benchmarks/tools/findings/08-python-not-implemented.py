# Title: python-control refuses some discrete systems
# Kind: limit
# Audits: python-control: (hsvd|norm inf, scipy), discrete
# Cases: NotImplementedError|not supported
# Why: hsvd takes no discrete system, and says so. Without Slycot, norm takes none with
# a pole at z = 0, as its documentation says. The audit counts an exception as a crash.
import control

try:
    control.hsvd(control.ss([[0.2]], [[1]], [[0.2]], 0, 1))
except NotImplementedError as error:
    print(error)
