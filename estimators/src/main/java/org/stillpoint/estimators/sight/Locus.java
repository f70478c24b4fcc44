package org.stillpoint.estimators.sight;

/** A line or circle on which an observation puts a point. It starts from, or is centred on, a placed point at (x, y). */
sealed interface Locus {
    /** A place nearer than this to a sight's other end has no bearing from it. */
    double APART_MM = 1;

    double FAR_MM = 1e9;

    double x();

    double y();

    /** Tells how a place misses it. */
    void probe(double east, double north, Probe into);

    /** Its equation a·(e² + n²) + b·e + c·n + d = 0 about an origin, with a gradient of 1 on it. */
    double[] equation(double east, double north);

    /** How far a place lies off a locus, the unit vector along which that grows, and what to compare it with. */
    final class Probe {
        double missMm;
        double east;
        double north;
        double lengthMm;
        double sigmaMm;

        void set(double miss, double towardsEast, double towardsNorth, double length, double sigma) {
            missMm = miss;
            east = towardsEast;
            north = towardsNorth;
            lengthMm = length;
            sigmaMm = sigma;
        }

        double usualMm() {
            return Tolerance.usualMm(lengthMm, sigmaMm);
        }

        boolean agrees() {
            return Math.abs(missMm) <= Tolerance.grossMm(lengthMm, sigmaMm);
        }
    }

    /** From a distance. */
    record Circle(double x, double y, double radiusMm, double sigmaMm) implements Locus {
        @Override
        public void probe(double east, double north, Probe into) {
            double lengthMm = Math.max(1e-9, Math.sqrt((east - x) * (east - x) + (north - y) * (north - y)));
            into.set(lengthMm - radiusMm, (east - x) / lengthMm, (north - y) / lengthMm, radiusMm, sigmaMm);
        }

        @Override
        public double[] equation(double east, double north) {
            double e = x - east;
            double n = y - north;
            double a = 0.5 / radiusMm;
            return new double[] {a, -2 * a * e, -2 * a * n, a * (e * e + n * n - radiusMm * radiusMm)};
        }
    }

    /** From a bearing, with its sine and cosine. A line that runs both ways has a sigma in millimetres, and else in radians. */
    record Ray(double x, double y, double sine, double cosine, double sigma, boolean bothWays) implements Locus {
        static Ray of(double x, double y, double bearing, double sigma) {
            return new Ray(x, y, Math.sin(bearing), Math.cos(bearing), sigma, false);
        }

        @Override
        public void probe(double east, double north, Probe into) {
            double aheadMm = (east - x) * sine + (north - y) * cosine;
            double asideMm = (east - x) * cosine - (north - y) * sine;
            if (bothWays) {
                into.set(asideMm, cosine, -sine, 0, sigma);
            } else {
                double lengthMm = Math.abs(aheadMm);
                double missMm = aheadMm > APART_MM ? asideMm : 1e3 + lengthMm + Math.abs(asideMm);
                into.set(missMm, cosine, -sine, lengthMm, sigma * lengthMm);
            }
        }

        @Override
        public double[] equation(double east, double north) {
            return new double[] {0, cosine, -sine, (east - x) * cosine - (north - y) * sine};
        }
    }

    /** From the clockwise angle, at the point itself, between (x, y) and a second placed point. */
    record Arc(double x, double y, double secondX, double secondY, double angle, double sigma) implements Locus {
        @Override
        public void probe(double east, double north, Probe into) {
            double ue = x - east;
            double un = y - north;
            double ve = secondX - east;
            double vn = secondY - north;
            double uu = ue * ue + un * un;
            double vv = ve * ve + vn * vn;
            if (Math.min(uu, vv) < APART_MM * APART_MM) {
                into.set(FAR_MM, 0, 0, 0, 0);
                return;
            }
            double leverMm = Math.sqrt(uu * vv) / chordMm();
            double miss = Votes.wrapped(Math.atan2(un * ve - ue * vn, ue * ve + un * vn) - angle, Sheaves.CIRCLE);
            into.set(
                    miss * leverMm,
                    (un / uu - vn / vv) * leverMm,
                    (ve / vv - ue / uu) * leverMm,
                    leverMm,
                    sigma * leverMm);
        }

        double chordMm() {
            return Math.sqrt((secondX - x) * (secondX - x) + (secondY - y) * (secondY - y));
        }

        @Override
        public double[] equation(double east, double north) {
            double ue = x - east;
            double un = y - north;
            double ve = secondX - east;
            double vn = secondY - north;
            double sine = Math.sin(angle) / chordMm();
            double cosine = Math.cos(angle) / chordMm();
            return new double[] {
                -sine,
                cosine * (vn - un) + sine * (ue + ve),
                cosine * (ue - ve) + sine * (un + vn),
                cosine * (un * ve - ue * vn) - sine * (ue * ve + un * vn)
            };
        }
    }
}
