package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Writes a model or a checkpoint as one array of numbers, and reads the pieces back. */
final class Packer {
    private final DoubleStream.Builder values = DoubleStream.builder();

    Packer add(double... numbers) {
        Arrays.stream(numbers).forEach(values);
        return this;
    }

    Packer array(double[] numbers) {
        return add(numbers.length).add(numbers);
    }

    Packer array(int[] numbers) {
        return array(Arrays.stream(numbers).asDoubleStream().toArray());
    }

    Packer matrix(double[][] rows) {
        add(rows.length);
        Arrays.stream(rows).forEach(this::array);
        return this;
    }

    double[] toArray() {
        return values.build().toArray();
    }

    static double[] array(DoubleBuffer in) {
        double[] numbers = new double[(int) in.get()];
        in.get(numbers);
        return numbers;
    }

    static int[] integers(DoubleBuffer in) {
        return Arrays.stream(array(in)).mapToInt(x -> (int) x).toArray();
    }

    static double[][] matrix(DoubleBuffer in) {
        double[][] rows = new double[(int) in.get()][];
        Arrays.setAll(rows, i -> array(in));
        return rows;
    }
}
