"""Steps of the kinds that the course takes, each with its hypotheses. All of them are true."""

from fractions import Fraction as Fr

import sympy as sp
from sympy import Eq, Max, Min, Mod, Ne, ceiling, floor

N, M, P, S, n = sp.symbols("N M P S n", integer=True, positive=True)
q, r, s, m, k, L_e, N_e, N_f = sp.symbols("q r s m k L_e N_e N_f", integer=True, nonnegative=True)
eps_e, eps_f, w, a = sp.symbols("epsilon_e epsilon_f w a", positive=True)
xA, xB, xC, T, x_e, x_f, V, t, e1, e2, eps, theta, a_P = sp.symbols(
    "x_A x_B x_C T x_e x_f V t e_1 e_2 varepsilon theta a_P", real=True
)
E, b, c, d = sp.symbols("E b c d", real=True)
c1, c2, c3 = sp.symbols("c_1:4", real=True)
p1, p2, p3, v1, v2, v3 = sp.symbols("p_1:4 v_1:4", real=True)
x = dict(enumerate(sp.symbols("x_1:10", real=True), 1))


def cost(P, L):
    return eps_e * L + eps_f * (P - L)


def least_cost(P):
    return eps_e * Min(N_e, P) + eps_f * Max(0, P - N_e)


def excess(worth, *trucks):
    return Fr(worth) - sum(x[i] for i in trucks)


F = ceiling(N / M)
gains = [5 - (xA + xB), 7 - (xA + xC), 7 - (xB + xC)]
fits = [2 * P <= N, N <= M * P]
leaders = [N <= M * P, L_e <= N_e, L_e <= P, eps_e <= eps_f]
fewest = Eq(P, F)
last = N - (P - 1) * M
quotient = floor((N - 2 * P) / (M - 2))
budgets = [Eq(excess("0.14", 2, 7, 8), 0), Eq(excess("0.07", 3, 9), 0), Eq(excess("0.21", 1, 4, 5, 6), 0)]
threats = Max(excess("0.188", 3, 9, 2, 7), excess("0.188", 3, 9, 2, 8), excess("0.21", 3, 9, 7, 8))
radius = w * (P * M - N) / N
claims = [c1 >= 0, c2 >= 0, c3 >= 0]
convex = Max(0, E - c1 - c2) + Max(0, E - c2 - c3) <= Max(0, E - c2) + Max(0, E - c1 - c2 - c3)

STEPS = {
    "three pairs": (Max(*gains) >= (19 - 2 * T) / 3, [Eq(xA + xB + xC, T)]),
    "some pair": (sp.Or(*(gain >= (19 - 2 * T) / 3 for gain in gains)), [Eq(xA + xB + xC, T)]),
    "one more platoon": ([2 * (P + 1) <= N + S, N + S <= M * (P + 1)], [*fits, S >= 2, S <= M]),
    "rounding": ([F <= P, floor(N / 2) >= P], fits),
    "rounding, conversely": (fits, [F <= P, floor(N / 2) >= P]),
    "some P fits": (floor(N / 2) >= F, [M >= 3, N >= 2]),
    "some P fits in threes": (floor(N / 3) >= F, [M >= 5, N > M]),
    "an odd truck fits": (2 * P + 1 <= M * P, [M >= 3]),
    "enough platoons": (q + Min(s, 1) <= P, [Eq(N - 2 * P, q * (M - 2) + s), s < M - 2, N <= M * P, M >= 3]),
    "enough, by floor": (quotient + Min(N - 2 * P - quotient * (M - 2), 1) <= P, [*fits, M >= 3]),
    "enough, by Mod": (quotient + Min(Mod(N - 2 * P, M - 2), 1) <= P, [*fits, M >= 3]),
    "enough, with q named": (
        q + Min(s, 1) <= P,
        [Eq(q, quotient), Eq(s, N - 2 * P - q * (M - 2)), *fits, M >= 3],
    ),
    "the optimum": (cost(F, Min(N_e, F)) <= cost(P, L_e), leaders),
    "the optimum, strictly": (cost(F, Min(N_e, F)) < cost(P, L_e), [*leaders, P > F]),
    "the cost rises": (least_cost(P) < least_cost(P + 1), []),
    "the loop's invariant": (N - P - m * (M - 1) >= M - 1, [fewest, m <= P - 2, M >= 2]),
    "the last platoon": ([last >= 1, last <= M], [fewest]),
    "a lone leader": (Eq(Mod(N, M), 1), [fewest, M >= 2, Eq(last, 1)]),
    "a ceiling as a floor": (Eq(F, floor((N + M - 1) / M)), []),
    "a donor": ([P >= 2, M >= 3], [fewest, Eq(last, 1), N > M, 2 * P <= N]),
    "three threats": (threats >= 0.032, budgets),
    "no platoon is overpaid": (Eq(p1, v1), [p1 >= v1, p2 >= v2, p3 >= v3, Eq(p1 + p2 + p3, v1 + v2 + v3)]),
    "two threats": (Max(x_e / 2, 0.048 - x_e) >= 0.016, []),
    "bounded": (x_e <= V / N_e, [Eq(N_e * x_e + N_f * x_f, V), x_e >= 0, x_f >= 0, N_e >= 1]),
    "a blend": (t * e1 + (1 - t) * e2 <= eps, [t >= 0, t <= 1, e1 <= eps, e2 <= eps]),
    "a running average": (((n - 1) * e1 + e2) / n <= eps, [e1 <= eps, e2 <= eps]),
    "a follower": (a - (Max(a, w) - w * P / N) <= w * P / N, []),
    "any coalition": (S * w * P / N - w <= radius, [S <= M]),
    "the bill": (w * P / N <= w, [P <= N]),
    "the mean excess": (
        Eq((V + (1 - theta) * a_P - V) / (P - 1 + theta), radius),
        [Eq(theta * M, last), Eq(w, a_P)],
    ),
    "the free seats": (
        Eq((2 * theta * (M - 1) + (1 - theta) * (M - 2)) * (V - a - a_P) / (M + r - 2) + a + w, V),
        [Eq(theta * M, last), Eq(r, last), Eq(w, a_P), M >= 2, r >= 1],
    ),
    "a remainder": (radius > 0, [fewest, Ne(Mod(N, M), 0)]),
    "an empty seat": (radius > 0, [fewest, N < P * M]),
    "a large coalition": (k * w * P / N - w > 0, [k * P > N]),
    "bankruptcy": (convex, claims),
    "a rich estate": (convex, [*claims, c1 + c2 + c3 <= E]),
    "maxima": (Max(d, b) + Max(b, c) >= Max(d, b, c) + b, []),
    "seven symbols": (
        Min(Max(p1, v1), Max(p2, v2), Max(p3, v3), E) >= Max(Min(p1, p2, p3, E), Min(v1, v2, v3, E)),
        [],
    ),
}
