package tandem.tables.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import tandem.numerics.Parallel;

/**
 * Formulas compiled together over one data set. A subexpression that they share is computed once a row, one that
 * depends on parameters alone once a call, and rows pass in blocks that stay in the processor's cache.
 *
 * {@snippet :
 * Program program = Program.compile(moments, List.of("mu", "sigma"), Scope.of(table));
 * Program.Evaluator evaluator = program.at(0.1, 2.0);
 * double[][] values = evaluator.block(0, Program.BLOCK); // [formula][row - from]
 * }
 */
public final class Program {
    /** The most rows in one block. */
    public static final int BLOCK = 256;

    private static final int ROWS_PER_TASK = 64 * BLOCK;
    private static final int FOR_EVER = Integer.MAX_VALUE;

    /** A step and the buffers that it writes and reads. */
    private record Instruction(Step step, int out, int x, int y, int z) {}

    private final List<Instruction> once = new ArrayList<>();
    private final List<Instruction> eachBlock = new ArrayList<>();
    private final int[] outputs;
    private final boolean[] byRow;
    private final int bufferCount;
    private final int rowCount;

    Program(List<Step> steps, int[] results, int rowCount) {
        this.rowCount = rowCount;
        int[] lastUse = lastUses(steps, results);
        int[] buffer = new int[steps.size()];
        Deque<Integer> spare = new ArrayDeque<>();
        int buffers = 0;
        for (int s = 0; s < steps.size(); s++) {
            if (lastUse[s] == 0) {
                continue;
            }
            Step step = steps.get(s);
            buffer[s] = step.byRow() && !spare.isEmpty() ? spare.pop() : buffers++;
            int[] read = new int[3];
            for (int k = 0; k < step.operands().size(); k++) {
                int operand = step.operands().get(k);
                read[k] = buffer[operand];
                if (lastUse[operand] == s && steps.get(operand).byRow() && !spare.contains(read[k])) {
                    spare.push(read[k]);
                }
            }
            (step.byRow() ? eachBlock : once).add(new Instruction(step, buffer[s], read[0], read[1], read[2]));
        }
        bufferCount = buffers;
        outputs = Arrays.stream(results).map(s -> buffer[s]).toArray();
        byRow = new boolean[results.length];
        for (int k = 0; k < results.length; k++) {
            byRow[k] = steps.get(results[k]).byRow();
        }
    }

    /** Binds each name to the parameter of that name, or else to the scope's column. */
    public static Program compile(List<Formula> formulas, List<String> parameters, Scope scope) {
        Compiler compiler = new Compiler(parameters, scope);
        int[] results = formulas.stream()
                .mapToInt(formula -> compiler.add(formula.root()))
                .toArray();
        return new Program(compiler.steps(), results, scope.rowCount());
    }

    public int rowCount() {
        return rowCount;
    }

    /** Whether a formula reads a column. If not, it has one value for all rows. */
    boolean variesByRow(int formula) {
        return byRow[formula];
    }

    /** An evaluator at these parameters, for use by one thread. */
    public Evaluator at(double... parameters) {
        return new Evaluator(parameters);
    }

    /** Every formula in every row, as {@code [formula][row]}. */
    public double[][] evaluate(double... parameters) {
        double[][] result = new double[outputs.length][rowCount];
        Parallel.forBlocks(rowCount, ROWS_PER_TASK, (start, end) -> {
            Evaluator evaluator = at(parameters);
            for (int from = start; from < end; from += BLOCK) {
                int to = Math.min(end, from + BLOCK);
                double[][] values = evaluator.block(from, to);
                for (int k = 0; k < values.length; k++) {
                    System.arraycopy(values[k], 0, result[k], from, to - from);
                }
            }
        });
        return result;
    }

    /** The last step that reads each step; zero for one that no result needs. */
    private static int[] lastUses(List<Step> steps, int[] results) {
        int[] lastUse = new int[steps.size()];
        for (int result : results) {
            lastUse[result] = FOR_EVER;
        }
        for (int s = steps.size() - 1; s >= 0; s--) {
            if (lastUse[s] > 0) {
                for (int operand : steps.get(s).operands()) {
                    lastUse[operand] = Math.max(lastUse[operand], s);
                }
            }
        }
        return lastUse;
    }

    /** The program at fixed parameters, with buffers of its own. */
    public final class Evaluator {
        private final double[][] buffers = new double[bufferCount][Math.clamp(rowCount, 1, BLOCK)];
        private final double[][] values = new double[outputs.length][];

        private Evaluator(double[] parameters) {
            for (Instruction instruction : once) {
                double[] out = buffers[instruction.out()];
                switch (instruction.step()) {
                    case Step.Constant constant -> out[0] = constant.value();
                    case Step.Parameter parameter -> out[0] = parameters[parameter.position()];
                    default -> run(instruction, 0, 1);
                }
                Arrays.fill(out, out[0]);
            }
            Arrays.setAll(values, k -> buffers[outputs[k]]);
        }

        /**
         * The formulas in the rows {@code from <= row < to}, at most {@link #BLOCK} of them, as {@code [formula][row -
         * from]}. The arrays must not be changed, and the next call overwrites them.
         */
        public double[][] block(int from, int to) {
            for (Instruction instruction : eachBlock) {
                run(instruction, from, to - from);
            }
            return values;
        }

        private void run(Instruction at, int from, int count) {
            if (at.step() instanceof Step.Apply apply) {
                Kernels.apply(apply.op(), buffers[at.x()], buffers[at.y()], buffers[at.z()], buffers[at.out()], count);
            } else if (at.step() instanceof Step.Load load) {
                System.arraycopy(load.values(), from, buffers[at.out()], 0, count);
            }
        }
    }
}
