package okhttp3.dnsoverhttps;

import dev.tern.internal.dns.AnswerCache;
import dev.tern.internal.dns.AnswerCache.Answer;
import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import okhttp3.Dns;
import okhttp3.HttpUrl;

/** Asks all the questions about one host at once, and gathers their answers on one thread. */
final class Resolution implements Dns.Call {
  private interface Gatherer {
    void onRecords(List<Dns.Record> records, boolean last);
  }

  private final DnsOverHttps dns;
  private final Dns.Request request;
  private final boolean withServices;
  private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
  private final AtomicBoolean enqueued = new AtomicBoolean();
  private volatile boolean canceled;

  Resolution(DnsOverHttps dns, Dns.Request request, boolean withServices) {
    this.dns = dns;
    this.request = request;
    this.withServices = withServices;
  }

  @Override
  public Dns.Request getRequest() {
    return request;
  }

  @Override
  public void enqueue(Dns.Callback callback) {
    if (enqueued.getAndSet(true)) {
      throw new IllegalStateException("already enqueued");
    }
    Workers.execute(
        () -> {
          try {
            gather((records, last) -> callback.onRecords(this, last, records));
          } catch (IOException e) {
            callback.onFailure(this, e);
          }
        });
  }

  @Override
  public void cancel() {
    canceled = true;
    answers.add(new Answer(List.of(), 0, null)); // Wakes the gatherer.
  }

  @Override
  public boolean isCanceled() {
    return canceled;
  }

  List<InetAddress> awaitAddresses() throws UnknownHostException {
    List<InetAddress> addresses = new ArrayList<>();
    try {
      gather(
          (records, last) ->
              records.forEach(record -> addresses.add(((Dns.Record.IpAddress) record).address())));
    } catch (IOException e) {
      if (addresses.isEmpty() || Thread.currentThread().isInterrupted()) {
        throw e instanceof UnknownHostException unknown ? unknown : unknownHost(e);
      }
    }
    if (addresses.isEmpty()) {
      throw new UnknownHostException("DNS returned no addresses for " + request.hostname());
    }
    addresses.sort(Comparator.comparing(address -> address instanceof Inet4Address));
    return addresses;
  }

  /** Passes on each answer that has records. If any query failed, throws after the others end. */
  private void gather(Gatherer gatherer) throws IOException {
    checkNotCanceled();
    List<Question> questions = questions();
    AnswerCache cache = AnswerCache.inside(dns.cache());
    Consumer<Answer> waiter = answers::add;
    IOException failure = null;
    try {
      for (Question question : questions) {
        cache.ask(question, new HttpQuery(dns, question), waiter);
      }
      for (int left = questions.size() - 1; left >= 0; left--) {
        Answer answer = answers.take();
        checkNotCanceled();
        failure = failure == null ? answer.failure() : failure;
        boolean last = left == 0 && failure == null;
        if (last || !answer.records().isEmpty()) {
          List<Dns.Record> records = new ArrayList<>();
          answer.records().forEach(record -> records.add((Dns.Record) record));
          gatherer.onRecords(records, last);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      questions.forEach(question -> cache.withdraw(question, waiter));
    }
    if (failure != null) {
      // The cached exception is shared, and callers add to the ones that they catch.
      throw failure instanceof UnknownHostException
          ? new UnknownHostException(failure.getMessage())
          : new IOException(failure.getMessage(), failure);
    }
  }

  private List<Question> questions() throws UnknownHostException {
    String host = request.hostname();
    if (!dns.resolvePrivateAddresses() || !dns.resolvePublicAddresses()) {
      HttpUrl url = new HttpUrl.Builder().scheme("https").host(host).build();
      boolean isPrivate = url.topPrivateDomain() == null;
      if (isPrivate ? !dns.resolvePrivateAddresses() : !dns.resolvePublicAddresses()) {
        throw new UnknownHostException((isPrivate ? "private" : "public") + " hosts not resolved");
      }
    }
    List<Question> questions = new ArrayList<>();
    if (withServices) {
      questions.add(new Question(dns.url(), host, Question.HTTPS, request.port()));
    }
    if (dns.includeIPv6()) {
      questions.add(new Question(dns.url(), host, Question.AAAA, Question.DEFAULT_PORT));
    }
    questions.add(new Question(dns.url(), host, Question.A, Question.DEFAULT_PORT));
    return questions;
  }

  private void checkNotCanceled() throws IOException {
    if (canceled) {
      throw new IOException("canceled");
    }
  }

  private UnknownHostException unknownHost(IOException cause) {
    UnknownHostException e =
        new UnknownHostException(request.hostname() + ": " + cause.getMessage());
    e.initCause(cause);
    return e;
  }
}
