package tandem.kestra.internal.engine;

import io.kestra.core.utils.Network;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolverProvider;
import java.util.stream.Stream;

/**
 * Kestra looks this machine's name up once, as a label. Where the name is not in the hosts file, that would send a DNS
 * query, and fail on a machine with no network. This answers that one look-up, and leaves all others alone.
 */
public final class OwnHostName extends InetAddressResolverProvider {
    private static final ScopedValue<Boolean> FOR_KESTRA = ScopedValue.newInstance();

    static void settle() {
        ScopedValue.where(FOR_KESTRA, true).run(Network::localHostname);
    }

    @Override
    public InetAddressResolver get(Configuration configuration) {
        InetAddressResolver usual = configuration.builtinResolver();
        return new InetAddressResolver() {
            @Override
            public Stream<InetAddress> lookupByName(String host, LookupPolicy policy) throws UnknownHostException {
                return FOR_KESTRA.isBound()
                        ? Stream.of(InetAddress.getByAddress(
                                host, InetAddress.getLoopbackAddress().getAddress()))
                        : usual.lookupByName(host, policy);
            }

            @Override
            public String lookupByAddress(byte[] address) throws UnknownHostException {
                return usual.lookupByAddress(address);
            }
        };
    }

    @Override
    public String name() {
        return "tandem";
    }
}
