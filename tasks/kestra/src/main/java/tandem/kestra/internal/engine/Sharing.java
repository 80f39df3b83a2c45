package tandem.kestra.internal.engine;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.numerics.BadInputException;

/**
 * How a run offers its tasks to workers.
 *
 * @param workers how many must join before the first task starts
 * @param port 0 for any free one
 * @param chosen whether the user chose the secret, which is then never written down
 */
public record Sharing(int workers, InetAddress host, int port, String secret, boolean chosen) {
    public static final String SECRET = "TANDEM_SECRET";
    private static final int SHORTEST_SECRET = 16;
    private static final Pattern ADDRESS = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::(\\d{1,5}))?");

    /** {@code address} is {@code HOST} or {@code HOST:PORT}. */
    public static Sharing of(int workers, String address, Map<String, String> environment) {
        if (workers < 1) {
            throw new BadInputException("--workers must be at least 1, not " + workers + ".");
        }
        Matcher parts = ADDRESS.matcher(address);
        int port = parts.matches() && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : 0;
        if (!parts.matches() || parts.group(1).matches("\\d+") || port > 65535) {
            throw new BadInputException("--listen takes HOST or HOST:PORT, not \"" + address + "\".");
        }
        InetAddress host = resolve(parts.group(1));
        Optional<String> chosen = chosenSecret(environment);
        if (chosen.isEmpty() && !host.isLoopbackAddress()) {
            throw new BadInputException("Other machines can reach " + address + ", so the run needs a secret. Set "
                    + SECRET + " to the same " + SHORTEST_SECRET + " or more characters here and for each worker.");
        }
        return new Sharing(workers, host, port, chosen.orElseGet(Sharing::randomSecret), chosen.isPresent());
    }

    static Optional<String> chosenSecret(Map<String, String> environment) {
        Optional<String> secret = Optional.ofNullable(environment.get(SECRET)).filter(text -> !text.isEmpty());
        // Micronaut would expand a ${...} in it.
        if (secret.isPresent() && !secret.get().matches("[!-~&&[^$]]{" + SHORTEST_SECRET + ",}")) {
            throw new BadInputException(SECRET + " must have at least " + SHORTEST_SECRET + " characters, all ASCII"
                    + " and none a space or $. Make one with: openssl rand -hex 24");
        }
        return secret;
    }

    @Override
    public String toString() {
        return workers + " workers at " + host.getHostAddress();
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInputException("--listen: there is no host \"" + host + "\".", e);
        }
    }

    private static String randomSecret() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
