package tandem.operators.income;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The tables of Crawley, Holm and Tretvoll (2024). A line is a table, its panel, a parameter and six columns. */
final class ChtPublished {
    static final String SIMULATED = """
            3 A var_perm 0.005 0.012 0.005 0.012 0.008 0.008
            3 A var_tran 0.033 0.020 0.033 0.020 0.024 0.023
            3 A theta 0.39 0.07 0.40 0.07 0.14 0.13
            3 A var_init 0.068 - 0.068 - 0.068 -
            3 B var_perm 0.005 0.005 0.005 0.005 0.005 0.005
            3 B var_tran 0.038 0.039 0.038 0.039 0.038 0.038
            3 B half_life 2.0 2.1 2.0 2.1 2.0 2.1
            3 B bonus_share 0.40 0.40 0.40 0.40 0.40 0.40
            3 B var_init 0.065 - 0.065 - 0.065 -
            A.5 A var_perm 0.005 0.012 0.005 0.012 0.008 0.011
            A.5 A var_tran 0.028 0.020 0.028 0.020 0.024 0.021
            A.5 A theta 0.25 0.08 0.25 0.08 0.15 0.09
            A.5 A var_init 0.074 - 0.073 - 0.071 -
            A.5 B var_perm 0.002 0.011 0.002 0.011 0.005 0.007
            A.5 B var_tran 0.040 0.020 0.041 0.020 0.026 0.024
            A.5 B theta 0.55 0.07 0.57 0.07 0.18 0.15
            A.5 B var_init 0.049 - 0.048 - 0.041 -
            A.5 C var_perm 0.003 0.011 0.003 0.011 0.006 0.011
            A.5 C var_tran 0.031 0.020 0.032 0.020 0.026 0.021
            A.5 C theta 0.28 0.08 0.28 0.08 0.18 0.10
            A.5 C var_init 0.059 - 0.059 - 0.056 -
            A.8 A var_perm 0.008 0.014 0.008 0.014 0.012 0.012
            A.8 A var_tran 0.029 0.018 0.029 0.018 0.020 0.020
            A.8 A theta 0.29 0.05 0.31 0.05 0.09 0.08
            A.8 A rho 0.97 0.94 0.97 0.94 0.95 0.96
            A.8 A var_init 0.065 - 0.066 - 0.067 -
            """;

    static final String NORWAY = """
            1 A var_perm 0.004 0.011 0.004 0.011 0.005 0.007
            1 A var_tran 0.032 0.020 0.033 0.020 0.021 0.021
            1 A theta 0.570 0.070 0.574 0.071 0.163 0.145
            1 A var_init 0.062 - 0.062 - 0.058 -
            4 A var_perm 0.003 0.005 0.003 0.005 0.003 0.004
            4 A var_tran 0.042 0.035 0.041 0.038 0.039 0.035
            4 A half_life 2.200 1.865 2.362 2.046 2.221 1.865
            4 A bonus_share 0.288 0.434 0.290 0.395 0.369 0.394
            4 A var_init 0.061 - 0.060 - 0.058 -
            4 B var_perm 0.003 0.007 0.003 0.008 0.005 0.006
            4 B var_tran 0.039 0.025 0.038 0.025 0.026 0.024
            4 B half_life 1.333 0.431 1.425 0.431 0.541 0.468
            4 B var_init 0.063 - 0.062 - 0.059 -
            4 C var_perm 0.004 0.011 0.004 0.011 0.005 0.007
            4 C var_tran 0.032 0.020 0.033 0.020 0.021 0.021
            4 C theta 0.570 0.070 0.574 0.071 0.163 0.145
            4 C var_init 0.062 - 0.062 - 0.058 -
            A.7 A var_perm 0.003 0.008 0.003 0.005 0.003 0.005
            A.7 A var_tran 0.041 0.028 0.041 0.035 0.038 0.032
            A.7 A half_life 2.238 1.469 2.328 1.910 2.206 1.626
            A.7 A bonus_share 0.296 0.541 0.297 0.426 0.372 0.434
            A.7 A rho 1.000 0.965 1.000 0.988 0.998 0.988
            A.7 A var_init 0.061 - 0.060 - 0.058 -
            A.7 B var_perm 0.010 0.014 0.010 0.015 0.011 0.010
            A.7 B var_tran 0.022 0.017 0.022 0.016 0.019 0.019
            A.7 B theta 0.216 0.026 0.233 0.000 0.088 0.092
            A.7 B rho 0.923 0.894 0.921 0.809 0.926 0.952
            A.7 B var_init 0.063 - 0.062 - 0.058 -
            A.9 A var_perm 0.003 0.004 0.003 0.005 0.003 0.004
            A.9 A var_tran 0.044 0.046 0.043 0.045 0.044 0.040
            A.9 A half_life 1.572 2.377 1.779 2.230 2.279 1.900
            A.9 A bonus_share 0.377 0.478 0.366 0.489 0.467 0.503
            A.9 A var_init 0.063 - 0.063 - 0.060 -
            A.9 B var_perm 0.004 0.012 0.004 0.012 0.005 0.007
            A.9 B var_tran 0.038 0.023 0.037 0.023 0.025 0.024
            A.9 B theta 0.480 0.055 0.571 0.056 0.157 0.138
            A.9 B var_init 0.063 - 0.063 - 0.060 -
            """;

    static final String PSID = """
            5 A var_perm 0.012 0.013 0.009 0.013 0.008 0.008
            5 A var_tran 0.049 0.066 0.059 0.062 0.043 0.044
            5 A half_life 1.069 1.137 1.170 1.169 1.195 1.084
            5 A bonus_share 0.324 0.331 0.316 0.337 0.330 0.350
            5 A var_init 0.067 - 0.084 - 0.089 -
            5 B var_perm 0.012 0.021 0.010 0.019 0.009 0.010
            5 B var_tran 0.047 0.044 0.054 0.042 0.034 0.036
            5 B var_init 0.069 - 0.086 - 0.089 -
            """;

    /** The columns are three samples, each in levels and differences. */
    static final String SAMPLE_RULES = """
            A.2 A rho 0.952 0.990 0.967 0.981 0.970 0.975
            A.2 A var_perm 0.010 0.015 0.008 0.013 0.006 0.006
            A.2 A theta 0.221 0.250 0.195 0.263 0.273 0.272
            A.2 A var_tran 0.017 0.009 0.019 0.010 0.009 0.009
            A.2 A var_init 0.025 - 0.027 - 0.025 -
            A.3 A rho 0.968 0.990 0.977 0.889 0.979 0.828
            A.3 A var_perm 0.008 0.017 0.006 0.017 0.005 0.011
            A.3 A theta 0.477 0.233 0.440 0.206 0.737 0.211
            A.3 A var_tran 0.023 0.009 0.026 0.008 0.012 0.007
            A.3 A var_init 0.025 - 0.029 - 0.026 -
            A.4 A rho 0.969 0.992 0.981 0.987 0.983 0.988
            A.4 A var_perm 0.007 0.018 0.006 0.018 0.005 0.011
            A.4 A theta 0.466 0.239 0.460 0.239 0.726 0.245
            A.4 A var_tran 0.024 0.010 0.028 0.010 0.014 0.008
            A.4 A var_init 0.026 - 0.031 - 0.027 -
            """;

    private ChtPublished() {}

    /** One published number; {@code rounding} is half a unit of its last digit. */
    record Cell(String table, String panel, String parameter, int column, double value, double rounding) {
        String exhibit() {
            return "Table " + table;
        }
    }

    static List<Cell> cells(String lines) {
        List<Cell> cells = new ArrayList<>();
        for (String line : lines.lines().toList()) {
            String[] words = line.split(" ");
            for (int column = 0; column < 6; column++) {
                if (!words[3 + column].equals("-")) {
                    BigDecimal value = new BigDecimal(words[3 + column]);
                    cells.add(new Cell(
                            words[0],
                            words[1],
                            words[2],
                            column,
                            value.doubleValue(),
                            value.ulp().doubleValue() / 2));
                }
            }
        }
        return cells;
    }
}
