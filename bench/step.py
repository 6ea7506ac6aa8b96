"""S6c steps with NumPy and SciPy: step.py DIMENSION POINTS HALF TAU STEPS C0 C1 C2 C3 C4 [plain].

Every factor is tabulated once, the outer W of neighbouring steps are merged, and the loop allocates nothing.
With `plain`, the factors are the same, but the loop is written in expressions, as most NumPy code is.
Prints the wall and CPU seconds of the steps, and the real part of the first component at the centre.
"""

import sys
import time

import numpy as np
from scipy import fft

dimension, points, steps = int(sys.argv[1]), int(sys.argv[2]), int(sys.argv[5])
half, tau = float(sys.argv[3]), float(sys.argv[4])
c = [float(value) for value in sys.argv[6:11]]

x = -half + 2 * half * np.arange(points) / points
k = fft.fftfreq(points, half / (np.pi * points))
if dimension == 1:
    y, l = 0, 0
    potential = (1 - x) / (1 + x**2)
    forward, inverse = fft.fft, fft.ifft
else:
    x, y, k, l = x[:, None], x[None, :], k[:, None], k[None, :]
    angles = np.pi + 2 * np.pi / 3 * np.arange(3)
    potential = sum(np.cos(4 * np.pi / np.sqrt(3) * (np.cos(a) * x + np.sin(a) * y)) for a in angles)
    forward, inverse = fft.fft2, fft.ifft2
state = np.array([np.exp(-(x**2 + y**2) / 2), np.exp(-((x - 1) ** 2 + y**2) / 2)], dtype=complex)
spare = np.empty_like(state)


def kinetic(b):
    """The diagonal and the antidiagonal of exp(b tau T), over the number of points."""
    omega = np.sqrt(k**2 + l**2 + 1)
    cos, sinc = np.cos(b * tau * omega), np.sin(b * tau * omega) / omega
    diagonal = np.array([cos - 1j * sinc, cos + 1j * sinc])
    crossing = np.array([-1j * sinc * (k - 1j * l), -1j * sinc * (k + 1j * l)])
    return diagonal / omega.size, crossing / omega.size


t1, t3 = kinetic(c[1]), kinetic(c[3])
w0, w2, w4, joint = (np.exp(-1j * b * tau * potential) for b in (c[0], c[2], c[4], 2 * c[4]))


def tuned(state, diagonal, crossing, phase):
    state = forward(state, overwrite_x=True)
    np.multiply(crossing, state[::-1], out=spare)
    state *= diagonal
    state += spare
    state = inverse(state, overwrite_x=True, norm="forward")
    state *= phase
    return state


def plain(state, diagonal, crossing, phase):
    modes = forward(state)
    return phase * inverse(diagonal * modes + crossing * modes[::-1], norm="forward")


stage = plain if sys.argv[-1] == "plain" else tuned
wall, cpu = time.perf_counter(), time.process_time()
state *= w4
for step in range(steps):
    for (diagonal, crossing), phase in (t3, w2), (t1, w0), (t1, w2), (t3, joint if step < steps - 1 else w4):
        state = stage(state, diagonal, crossing, phase)
print(time.perf_counter() - wall, time.process_time() - cpu, state[(0,) + (points // 2,) * dimension].real)
