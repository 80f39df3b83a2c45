package tandem.econometrics.distribution.internal;

import java.util.List;
import tandem.numerics.internal.Tile;

/**
 * The R with R'R = sum of Z'Z / s over a period's evidence. The surveys then say as much as the few observations R^-T
 * (sum of Z'y / s) = R x + e with unit noise (Jungbacker and Koopman 2015). Directions of x that they miss get no row.
 */
final class InformationRoot {
    private static final double NEGLIGIBLE = 1e-12;

    final int rank;
    final Tile rows;
    final Tile columns;
    private final int reach;
    private final int[] pivots;

    InformationRoot(List<Evidence> evidence, int reach, double[] noise) {
        this.reach = reach;
        double[][] information = new double[reach][reach];
        for (Evidence e : evidence) {
            double precision = 1 / noise[e.noise()];
            for (int i = 0; i < e.zz().length; i++) {
                for (int j = i; j < e.zz().length; j++) {
                    information[i][j] += precision * e.zz()[i][j];
                }
            }
        }
        rows = Tile.zeros(reach, reach + 1);
        pivots = new int[reach];
        int found = 0;
        for (int i = 0; i < reach; i++) {
            double[] row = information[i];
            double whole = row[i];
            for (int k = 0; k < found; k++) {
                double weight = rows.get(k, i);
                for (int j = i; j < reach; j++) {
                    row[j] -= weight * rows.get(k, j);
                }
            }
            if (row[i] > NEGLIGIBLE * whole) {
                double scale = 1 / Math.sqrt(row[i]);
                for (int j = i; j < reach; j++) {
                    rows.set(found, j, row[j] * scale);
                }
                pivots[found++] = i;
            }
        }
        rank = found;
        columns = Tile.zeros(reach, rank);
        columns.copy(rows.transposed(), reach, rank);
    }

    double[] observations(List<Evidence> evidence, double[] noise) {
        double[] score = new double[reach];
        for (Evidence e : evidence) {
            double precision = 1 / noise[e.noise()];
            double[] zy = e.zy();
            for (int i = 0; i < zy.length; i++) {
                score[i] += precision * zy[i];
            }
        }
        double[] values = new double[rank];
        for (int k = 0; k < rank; k++) {
            double rest = score[pivots[k]];
            for (int j = 0; j < k; j++) {
                rest -= columns.get(pivots[k], j) * values[j];
            }
            values[k] = rest / rows.get(k, pivots[k]);
        }
        return values;
    }
}
