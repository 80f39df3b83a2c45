package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.Parallel;

/** The covariance of the stacked moments of some panels: the sum over people of their contributions' outer products. */
final class JointCovariance {
    private final List<PanelMoments> panels;
    private final int[] offsets;

    JointCovariance(List<PanelMoments> panels) {
        this.panels = panels;
        offsets = new int[panels.size() + 1];
        for (int j = 0; j < panels.size(); j++) {
            offsets[j + 1] = offsets[j] + panels.get(j).values().length;
        }
    }

    double[] contributions(int person) {
        double[] row = new double[offsets[panels.size()]];
        write(person, 0, panels.size(), new double[Subpanel.MAX_PERIODS], row);
        return row;
    }

    double[][] matrix() {
        int width = offsets[panels.size()];
        long[] order = peopleByPanels();
        CrossProducts products = CrossProducts.of(width, width * (width / 2.0) * order.length);
        int stride = products.stride();
        int[] columns = IntStream.range(0, stride).toArray();
        double[] sums = Parallel.sum(order.length, products.chunk(order.length), stride * stride, (from, to, total) -> {
            double[] block = products.newBlock();
            double[] row = new double[stride];
            double[] scratch = new double[Subpanel.MAX_PERIODS];
            for (int start = from; start < to; start += CrossProducts.BLOCK) {
                int size = Math.min(CrossProducts.BLOCK, to - start);
                int firstPanel = (int) (order[start] >>> 48);
                int endPanel = 0;
                Arrays.fill(block, 0);
                for (int i = 0; i < size; i++) {
                    int end = (int) (order[start + i] >>> 32 & 0xFFFF);
                    write((int) order[start + i], firstPanel, end, scratch, row);
                    CrossProducts.put(row, offsets[firstPanel], offsets[end], block, i);
                    Arrays.fill(row, offsets[firstPanel], offsets[end], 0);
                    endPanel = Math.max(endPanel, end);
                }
                for (int at = offsets[firstPanel]; at < offsets[endPanel]; at += CrossProducts.GROUP) {
                    products.add(block, size, columns, at, offsets[firstPanel], at + CrossProducts.GROUP, total);
                }
            }
        });
        double[][] matrix = new double[width][width];
        for (int i = 0; i < width; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = sums[i * stride + j];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** People sorted by the range of panels they are in, packed as first panel, end panel and person. */
    private long[] peopleByPanels() {
        if (panels.size() == 1) {
            return Arrays.stream(panels.getFirst().panel().people())
                    .mapToLong(person -> 1L << 32 | person)
                    .toArray();
        }
        long[] keys = new long[panels.getFirst().panel().source().people()];
        for (int j = 0; j < panels.size(); j++) {
            for (int person : panels.get(j).panel().people()) {
                long firstPanel = keys[person] == 0 ? j : keys[person] >>> 48;
                keys[person] = firstPanel << 48 | (j + 1L) << 32 | person;
            }
        }
        return Arrays.stream(keys).filter(key -> key != 0).sorted().toArray();
    }

    private void write(int person, int firstPanel, int endPanel, double[] scratch, double[] into) {
        for (int j = firstPanel; j < endPanel; j++) {
            int member = Arrays.binarySearch(panels.get(j).panel().people(), person);
            if (member >= 0) {
                panels.get(j).contribute(member, scratch, into, offsets[j]);
            }
        }
    }
}
