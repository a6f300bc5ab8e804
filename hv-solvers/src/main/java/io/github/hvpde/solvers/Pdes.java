package io.github.hvpde.solvers;

/**
 * Ready texts, for any number of dimensions. {@link Pde#text()} shows each with its comments, as a start for your own. The
 * first four are the formulas of the built-in laws, which add exact Riemann solvers and helpers.
 */
public final class Pdes {
    private Pdes() {}

    /** Returns Burgers' equation, for the unknown u. In more dimensions the flux is along x. */
    public static Pde burgers() {
        return Pde.parse("""
                unknowns u
                dt(u) + dx(u^2 / 2) = 0
                speed = abs(u * n.x)
                wave speed = u * n.x, vector = 1, strength = d(u)
                """);
    }

    /** Returns linear acoustics, for the pressure p and the velocity v. Its parameters are the density rho and the speed c. */
    public static Pde acoustics() {
        return Pde.parse("""
                unknowns p, v[]
                parameters rho, c
                dt(p) + rho * c^2 * div(v) = 0
                dt(v) + grad(p) / rho = 0
                speed = c

                Z = rho * c
                wave speed = -c, vector = [-Z, n], strength = (d(dot(v, n)) - d(p) / Z) / 2
                wave speed = 0, vector = [0, tangent], strength = d(dot(v, tangent)), damping = 0
                wave speed = c, vector = [Z, n], strength = (d(dot(v, n)) + d(p) / Z) / 2
                """);
    }

    /** Returns shallow water on a flat bed, for the depth h and the discharge q. Its parameter is the gravity g. */
    public static Pde shallowWater() {
        return Pde.parse("""
                unknowns h, q[]
                parameters g = 9.81
                v = q / h
                c = sqrt(g * h)
                dt(h) + div(q) = 0
                dt(q) + div(outer(q, v) + g * h * h / 2 * I) = 0
                vn = dot(v, n)
                speed = abs(vn) + c
                positive h
                primitive h, v

                wave speed = vn - c, vector = [1, v - c * n], strength = (d(h) - h * d(vn) / c) / 2
                wave speed = vn, vector = [0, tangent], strength = h * d(dot(v, tangent)), damping = abs(vn)
                wave speed = vn + c, vector = [1, v + c * n], strength = (d(h) + h * d(vn) / c) / 2

                # Roe's mean
                mean q = avg(h) * avg(sqrt(h) * v) / avg(sqrt(h))
                """);
    }

    /** Returns the Euler equations of an ideal gas, for the density rho, momentum m and energy E. Its parameter is gamma. */
    public static Pde euler() {
        return Pde.parse("""
                unknowns rho, m[], E
                parameters gamma = 1.4
                v = m / rho
                p = (gamma - 1) * (E - dot(m, v) / 2)
                c2 = gamma * p / rho
                c = sqrt(c2)
                dt(rho) + div(m) = 0
                dt(m) + div(outer(m, v) + p * I) = 0
                dt(E) + div((E + p) * v) = 0
                vn = dot(v, n)
                speed = abs(vn) + c
                positive rho, p
                primitive rho, v, p

                H = (E + p) / rho
                vt = dot(v, tangent)
                wave speed = vn - c, vector = [1, v - c * n, H - c * vn], strength = (d(p) - rho * c * d(vn)) / c2 / 2
                wave speed = vn, vector = [0, tangent, vt], strength = rho * d(vt), damping = abs(vn)
                wave speed = vn, vector = [1, v, dot(v, v) / 2], strength = d(rho) - d(p) / c2, damping = abs(vn)
                wave speed = vn + c, vector = [1, v + c * n, H + c * vn], strength = (d(p) + rho * c * d(vn)) / c2 / 2

                # Roe's mean
                r = avg(sqrt(rho))
                w = avg(sqrt(rho) * v)
                mean rho = r^2, m = r * w, E = (r * avg(sqrt(rho) * H) + (gamma - 1) * dot(w, w) / 2) / gamma
                """);
    }

    /**
     * Returns ideal magnetohydrodynamics, in units with a permeability of 1, with the hyperbolic divergence cleaning of Dedner
     * and others. The unknowns are rho, m[3], E, B[3] and psi. Errors in div B leave at the speed ch, which must be set to
     * about that of the fastest wave, and die away at the rate decay. The third parameter is gamma. A wall needs a line
     * reflect, since the field may lie along it or across it.
     */
    public static Pde idealMhd() {
        return Pde.parse("""
                unknowns rho, m[3], E, B[3], psi
                parameters gamma = 5/3, ch, decay = 0
                v = m / rho
                p = (gamma - 1) * (E - dot(m, v) / 2 - dot(B, B) / 2)
                total = p + dot(B, B) / 2

                dt(rho) + div(m) = 0
                dt(m) + div(outer(m, v) - outer(B, B) + total * I) = 0
                dt(E) + div((E + total) * v - dot(v, B) * B) = 0
                dt(B) + div(outer(B, v) - outer(v, B) + psi * I) = 0
                dt(psi) + ch^2 * div(B) = -decay * psi

                # The fast magnetosonic speed, in a form whose inner root cannot be of a negative number.
                sound2 = gamma * p / rho
                alfven2 = dot(B, B) / rho
                across = cross(B, n)
                fast = sqrt((sound2 + alfven2 + sqrt((sound2 - alfven2)^2 + 4 * sound2 * dot(across, across) / rho)) / 2)
                speed = max(abs(dot(v, n)) + fast, ch)
                positive rho, p
                primitive rho, v, p, B, psi
                """);
    }

    /**
     * Returns Maxwell's equations in a uniform medium, for E[3] and H[3]. Its parameters are the permittivity epsilon, the
     * permeability mu and the conductivity sigma. A wall is a perfect conductor.
     */
    public static Pde maxwell() {
        return Pde.parse("""
                unknowns E[3], H[3]
                parameters epsilon = 1, mu = 1, sigma = 0
                epsilon * dt(E) - curl(H) = -sigma * E
                mu * dt(H) + curl(E) = 0
                c = 1 / sqrt(epsilon * mu)
                speed = c
                reflect cross(n, E), dot(n, H)

                Z = sqrt(mu / epsilon)
                b = cross(n, tangent)
                wave speed = -c, vector = [tangent, -b / Z], strength = d(dot(E, tangent) - Z * dot(H, b)) / 2
                wave speed = 0, vector = [n, 0 * n], strength = d(dot(E, n))
                wave speed = 0, vector = [0 * n, n], strength = d(dot(H, n))
                wave speed = c, vector = [tangent, b / Z], strength = d(dot(E, tangent) + Z * dot(H, b)) / 2
                """);
    }

    /**
     * Returns isotropic linear elasticity, for the velocity v[3] and the stresses sxx, syy, szz, sxy, sxz and syz. Fewer than
     * three dimensions give plane strain. Its parameters are the density rho, and Lamé's lambda and mu. A wall is rigid and
     * has no friction.
     */
    public static Pde linearElasticity() {
        return Pde.parse("""
                unknowns v[3], sxx, syy, szz, sxy, sxz, syz
                parameters rho, lambda, mu
                stress = [[sxx, sxy, sxz], [sxy, syy, syz], [sxz, syz, szz]]
                strain = (grad(v) + transpose(grad(v))) / 2
                rate = lambda * trace(strain) * I + 2 * mu * strain

                rho * dt(v) = div(stress)
                dt([sxx, syy, szz]) = [rate.xx, rate.yy, rate.zz]
                dt([sxy, sxz, syz]) = [rate.xy, rate.xz, rate.yz]

                speed = sqrt((lambda + 2 * mu) / rho)
                reflect dot(v, n), dot(tangent, dot(stress, n))
                """);
    }

    /**
     * Returns the Euler equations, linearised about a uniform flow, for the disturbances rho, v[] and p. Its parameters are
     * the density rho0, the speed of sound c, and the velocity (Ux, Uy, Uz), which is 0 by default.
     */
    public static Pde linearisedEuler() {
        return Pde.parse("""
                unknowns rho, v[], p
                parameters rho0, c, Ux = 0, Uy = 0, Uz = 0
                dt(rho) + Ux * dx(rho) + Uy * dy(rho) + Uz * dz(rho) + rho0 * div(v) = 0
                dt(v) + Ux * dx(v) + Uy * dy(v) + Uz * dz(v) + grad(p) / rho0 = 0
                dt(p) + Ux * dx(p) + Uy * dy(p) + Uz * dz(p) + rho0 * c^2 * div(v) = 0

                # The flow along n. The gradient of a formula of x, y and z alone has as many entries as n.
                Un = dot(grad(Ux * x + Uy * y + Uz * z), n)
                speed = abs(Un) + c

                Z = rho0 * c
                wave speed = Un - c, vector = [1 / c^2, -n / Z, 1], strength = d(p - Z * dot(v, n)) / 2
                wave speed = Un, vector = [0, tangent, 0], strength = d(dot(v, tangent)), damping = abs(Un)
                wave speed = Un, vector = [1, 0 * n, 0], strength = d(rho - p / c^2), damping = abs(Un)
                wave speed = Un + c, vector = [1 / c^2, n / Z, 1], strength = d(p + Z * dot(v, n)) / 2
                """);
    }
}
