package okhttp3.android;

import static java.util.Objects.requireNonNull;

import android.net.DnsResolver;
import android.net.Network;
import dev.tern.internal.dns.AnswerCache;
import dev.tern.internal.dns.AnswerCache.Answer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import okhttp3.Dns;
import okhttp3.DnsCache;
import org.jspecify.annotations.Nullable;

/** Android's resolver, on one network or on the default one. It needs API 29. */
public final class AndroidDns implements Dns {
  private final @Nullable Network network;
  private final AnswerCache answers;

  /**
   * @param dnsResolver is for HTTPS records, which Tern does not ask for, since its calls use none
   * @param network where to look names up, or null for the default network
   * @param dnsCache keeps each answer for its minimum time, as Android reports no other
   * @param includeServiceMetadata whether OkHttp would ask for HTTPS records
   */
  public AndroidDns(
      DnsResolver dnsResolver,
      @Nullable Network network,
      DnsCache dnsCache,
      boolean includeServiceMetadata) {
    requireNonNull(dnsResolver, "dnsResolver");
    this.network = network;
    this.answers = AnswerCache.inside(requireNonNull(dnsCache, "dnsCache"));
  }

  @Override
  public List<InetAddress> lookup(String hostname) throws UnknownHostException {
    Answer answer = await(requireNonNull(hostname, "hostname"));
    IOException failure = answer.failure();
    if (failure != null) {
      // The cached exception is shared, and callers add to the ones that they catch.
      UnknownHostException copy = new UnknownHostException(failure.getMessage());
      copy.initCause(failure);
      throw copy;
    }
    List<InetAddress> addresses = new ArrayList<>();
    for (Object record : answer.records()) {
      addresses.add((InetAddress) record);
    }
    return addresses;
  }

  private Answer await(String hostname) throws UnknownHostException {
    Object question = Arrays.<@Nullable Object>asList(network, hostname);
    BlockingQueue<Answer> result = new LinkedBlockingQueue<>();
    Consumer<Answer> waiter = result::add;
    answers.ask(question, new AddressQuery(hostname), waiter);
    try {
      return result.take();
    } catch (InterruptedException e) {
      answers.withdraw(question, waiter);
      Thread.currentThread().interrupt();
      throw new UnknownHostException(hostname + ": interrupted");
    }
  }

  private final class AddressQuery implements AnswerCache.Query {
    private final String hostname;

    AddressQuery(String hostname) {
      this.hostname = hostname;
    }

    @Override
    public Answer execute() throws UnknownHostException {
      InetAddress[] found =
          network == null ? InetAddress.getAllByName(hostname) : network.getAllByName(hostname);
      return new Answer(Arrays.asList(found), 0, null);
    }

    @Override
    public void cancel() {
      // Nothing stops Android's look-up. The cache drops its answer.
    }
  }
}
