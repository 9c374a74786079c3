# Title: python-control's hsvd loses the small Hankel singular values
# Kind: convention
# Audits: python-control: hsvd, continuous
# Why: As documented, it takes the eigenvalues of the product of the gramians, which
# squares the range of the values. Here they are exactly 1, 1e-4, 1e-8 and 1e-12, and
# a reflection hides the balanced form.
import control
import numpy as np

sigma, ones = 1e-4 ** np.arange(4), np.ones((4, 1))
b, turn = np.sqrt(sigma)[:, None], np.eye(4) - ones @ ones.T / 2
a = -b @ b.T / np.add.outer(sigma, sigma)
print(abs(control.hsvd(control.ss(turn @ a @ turn, turn @ b, b.T @ turn, 0))))
