package tandem.numerics;

/**
 * Random numbers addressed by a seed and a path, such as {@code of(seed).child("household").child(i)}. A child depends
 * on the path alone, not on what its parent has drawn, so units of work can run in any order. Not thread-safe.
 *
 * <p>The generator is Blackman and Vigna's (2021) xoshiro256++. The samplers are written here because library ones
 * call {@code Math.log} and {@code Math.exp}, whose last bit may differ between machines.
 */
public final class RandomStream {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;
    private static final int LAYERS = 256;
    private static final double TAIL = 3.6541528853610088;
    private static final double LAYER_AREA = 0.004928673233974658;
    private static final double[] EDGE = new double[LAYERS + 1];
    private static final double[] HEIGHT = new double[LAYERS + 1];

    static {
        EDGE[0] = LAYER_AREA / bell(TAIL);
        EDGE[1] = TAIL;
        for (int i = 2; i < LAYERS; i++) {
            EDGE[i] = Math.sqrt(-2 * StrictMath.log(LAYER_AREA / EDGE[i - 1] + bell(EDGE[i - 1])));
        }
        for (int i = 0; i <= LAYERS; i++) {
            HEIGHT[i] = bell(EDGE[i]);
        }
    }

    private final long key;
    private long s0;
    private long s1;
    private long s2;
    private long s3;

    private RandomStream(long key) {
        this.key = key;
        s0 = mix(key + GOLDEN);
        s1 = mix(key + 2 * GOLDEN);
        s2 = mix(key + 3 * GOLDEN);
        s3 = mix(key + 4 * GOLDEN);
    }

    public static RandomStream of(long seed) {
        return new RandomStream(mix(seed));
    }

    public RandomStream child(long position) {
        return new RandomStream(childKey(key, position));
    }

    public RandomStream child(String name) {
        long path = childKey(key, -1L - name.length());
        for (int i = 0; i < name.length(); i++) {
            path = childKey(path, name.charAt(i));
        }
        return new RandomStream(path);
    }

    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }

    /** Uniform on 0, ..., bound - 1. */
    public int nextInt(int bound) {
        return (int) Math.unsignedMultiplyHigh(nextLong(), bound);
    }

    /** Uniform on the open interval (0, 1). */
    public double uniform() {
        return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** Exponential with mean 1. */
    public double exponential() {
        return -StrictMath.log(uniform());
    }

    /** Standard normal, by Marsaglia and Tsang's (2000) ziggurat. */
    public double normal() {
        while (true) {
            long bits = nextLong();
            int layer = (int) bits & (LAYERS - 1);
            double x = (bits >> 11) * 0x1p-52 * EDGE[layer];
            if (Math.abs(x) < EDGE[layer + 1]) {
                return x;
            }
            if (layer == 0) {
                return Math.copySign(normalTail(), x);
            }
            if (HEIGHT[layer] + uniform() * (HEIGHT[layer + 1] - HEIGHT[layer]) < bell(x)) {
                return x;
            }
        }
    }

    /** Independent standard normals. */
    public double[] normals(int count) {
        double[] draws = new double[count];
        for (int i = 0; i < count; i++) {
            draws[i] = normal();
        }
        return draws;
    }

    /** Gamma with scale 1, by Marsaglia and Tsang's (2000) squeeze. */
    public double gamma(double shape) {
        if (!(shape > 0)) {
            throw new NumericalException("A gamma distribution needs a positive shape, not " + shape + ".");
        }
        if (shape < 1) {
            return gamma(shape + 1) * StrictMath.pow(uniform(), 1 / shape);
        }
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double x = normal();
            double root = 1 + c * x;
            double v = root * root * root;
            if (v > 0 && StrictMath.log(uniform()) < 0.5 * x * x + d * (1 - v + StrictMath.log(v))) {
                return d * v;
            }
        }
    }

    private double normalTail() {
        while (true) {
            double excess = exponential() / TAIL;
            if (2 * exponential() > excess * excess) {
                return TAIL + excess;
            }
        }
    }

    private static double bell(double x) {
        return StrictMath.exp(-0.5 * x * x);
    }

    private static long childKey(long parent, long position) {
        return mix(Long.rotateLeft(parent, 29) ^ mix((position + 1) * GOLDEN + parent));
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
