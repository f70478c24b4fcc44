package org.stillpoint.estimators.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Parts;

/**
 * Finds a problem's connected parts, and the defect of each.
 *
 * <p>Every shift, turn and change of scale is tried on the equations, with the other unknowns following as best they can.
 * The combinations that change no observation and move no fixed coordinate are free. So a kind of observation need not
 * declare what it determines. All pieces without a defect count as one part.
 */
final class Freedom {
    /** A motion is free if the terms of the equations cancel to this share of their size. */
    private static final double CANCELLED = 1e-9;

    /** Keeps a row whose terms are all rounding errors from counting: the least size of terms, in sigmas. */
    private static final double LEAST_TERMS = 1e-3;

    private final Linearised linearised;
    private final Equations equations;
    private final Problem problem;
    private final double[] positionsMm;

    /** The piece of each point and other unknown. */
    private final int[] pieceOf;

    private final int[][] members;
    private final Defect[] candidates;

    private Freedom(Linearised linearised) {
        this.linearised = linearised;
        equations = linearised.equations();
        problem = equations.problem;
        positionsMm = linearised.positionsMm();
        pieceOf = pieces();
        int count = Arrays.stream(pieceOf).max().orElseThrow() + 1;
        members = Parts.of(
                        Arrays.copyOf(pieceOf, problem.ids.size()),
                        Collections.nCopies(count, Defect.none(problem.dimension)),
                        false,
                        positionsMm)
                .members();
        candidates = new Defect[count];
        BitSet upright = upright(count);
        Arrays.setAll(
                candidates,
                piece -> Defect.similarity(
                        problem.dimension, positionsMm, members[piece], equations.unobserved, upright.get(piece)));
    }

    /** The pieces of a partial problem in space in which no row depends on both a plan and a height. */
    private BitSet upright(int count) {
        BitSet upright = new BitSet();
        upright.set(0, count, problem.partial && problem.dimension == 3);
        for (int row = 0; row < equations.rows() && !upright.isEmpty(); row++) {
            boolean plan = false;
            boolean height = false;
            for (int k = equations.rowStart[row]; k < equations.rowStart[row + 1]; k++) {
                int unknown = equations.unknowns[k];
                plan |= unknown < problem.coordinates() && unknown % 3 < 2;
                height |= unknown < problem.coordinates() && unknown % 3 == 2;
            }
            if (plan && height) {
                upright.clear(pieceOfRow(row));
            }
        }
        return upright;
    }

    private int pieceOfRow(int row) {
        return pieceOf[problem.owner(equations.unknowns[equations.rowStart[row]])];
    }

    /** The normals are those of the unknowns other than coordinates. */
    static Parts parts(Normals others) {
        Freedom freedom = new Freedom(others.linearised);
        return freedom.numbered(freedom.resistance(others));
    }

    private int[] pieces() {
        int[] parent = IntStream.range(0, problem.ids.size() + problem.otherNames.size())
                .toArray();
        for (int row = 0; row < equations.rows(); row++) {
            for (int k = equations.rowStart[row] + 1; k < equations.rowStart[row + 1]; k++) {
                int a = root(parent, problem.owner(equations.unknowns[k - 1]));
                int b = root(parent, problem.owner(equations.unknowns[k]));
                parent[Math.max(a, b)] = Math.min(a, b);
            }
        }
        int[] pieces = new int[parent.length];
        int count = 0;
        for (int owner = 0; owner < parent.length; owner++) {
            if (root(parent, owner) != owner) {
                pieces[owner] = pieces[root(parent, owner)];
            } else {
                pieces[owner] = owner < problem.ids.size() && equations.reaches(owner) ? count++ : Parts.ABSENT;
            }
        }
        return pieces;
    }

    private static int root(int[] parent, int owner) {
        int at = owner;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** For each piece, the triangular factor of AG: a product GᵀAᵀAG would lose one azimuth among a million distances. */
    private DMatrixRMaj[] resistance(Normals others) {
        double[][] moves = new double
                [Arrays.stream(candidates).mapToInt(Defect::size).max().orElse(0)][positionsMm.length];
        DMatrixRMaj[] factors = new DMatrixRMaj[candidates.length];
        for (int piece = 0; piece < candidates.length; piece++) {
            Defect all = candidates[piece];
            factors[piece] = new DMatrixRMaj(all.size(), all.size());
            for (int entry : all.entries(members[piece])) {
                double[] row = all.row(entry);
                for (int motion = 0; motion < row.length; motion++) {
                    moves[motion][entry] = row[motion];
                }
                if (problem.fixed.get(entry)) {
                    addRow(factors[piece], row);
                }
            }
        }
        if (Arrays.stream(factors)
                .allMatch(factor -> nullSpace(factor, CANCELLED).isEmpty())) {
            // The fixed points alone stop every motion.
            return factors;
        }
        Arrays.setAll(moves, motion -> others.followed(moves[motion]));
        double[] sigmas = equations.sigmas();
        for (int row = 0; row < equations.rows(); row++) {
            int piece = pieceOfRow(row);
            if (piece != Parts.ABSENT) {
                addRow(factors[piece], changes(row, moves, LEAST_TERMS * sigmas[row]));
            }
        }
        return factors;
    }

    /** How each motion changes a row, as a share of the terms that make up those changes. */
    private double[] changes(int row, double[][] moves, double leastTerms) {
        double[] changes = new double[moves.length];
        double terms = leastTerms;
        for (int motion = 0; motion < moves.length; motion++) {
            for (int k = equations.rowStart[row]; k < equations.rowStart[row + 1]; k++) {
                double term = linearised.partials()[k] * moves[motion][equations.unknowns[k]];
                changes[motion] += term;
                terms += Math.abs(term);
            }
        }
        for (int motion = 0; motion < moves.length; motion++) {
            changes[motion] /= terms;
        }
        return changes;
    }

    /** Takes a row into a triangular factor by Givens rotations. */
    private static void addRow(DMatrixRMaj factor, double[] row) {
        for (int r = 0; r < factor.numRows; r++) {
            double length = Math.sqrt(factor.get(r, r) * factor.get(r, r) + row[r] * row[r]);
            double cosine = factor.get(r, r) / length;
            double sine = row[r] / length;
            for (int c = r; length > 1e-100 && c < factor.numCols; c++) {
                double upper = factor.get(r, c);
                factor.set(r, c, cosine * upper + sine * row[c]);
                row[c] = cosine * row[c] - sine * upper;
            }
        }
    }

    static List<double[]> nullSpace(DMatrixRMaj factor, double least) {
        var decomposition = DecompositionFactory_DDRM.svd(factor.numRows, factor.numCols, false, true, false);
        decomposition.decompose(factor);
        double[] vectors = decomposition.getV(null, true).data;
        return IntStream.range(0, factor.numCols)
                .filter(k -> decomposition.getSingularValues()[k] < least)
                .mapToObj(k -> Blocks.slice(vectors, k, factor.numCols))
                .toList();
    }

    private Parts numbered(DMatrixRMaj[] factors) {
        List<Defect> defects = new ArrayList<>();
        int[] partOf = new int[problem.ids.size()];
        Arrays.fill(partOf, Parts.ABSENT);
        int anchored = Parts.ABSENT;
        for (int piece = 0; piece < factors.length; piece++) {
            Defect defect = candidates[piece].restrictedTo(nullSpace(factors[piece], CANCELLED), members[piece]);
            int part = defect.size() == 0 && anchored != Parts.ABSENT ? anchored : defects.size();
            if (part == defects.size()) {
                defects.add(defect);
            }
            anchored = defect.size() == 0 ? part : anchored;
            Arrays.stream(members[piece]).forEach(point -> partOf[point] = part);
        }
        return Parts.of(partOf, defects, equations.precision.clusters() < equations.rows(), positionsMm)
                .lacking(equations.unobserved);
    }
}
