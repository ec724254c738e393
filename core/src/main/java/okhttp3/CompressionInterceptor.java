package okhttp3;

import dev.tern.internal.body.BodyPresence;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import okio.Buffer;
import okio.BufferedSource;
import okio.ForwardingSource;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/**
 * An application interceptor that asks for content codings and decodes them. It leaves alone a
 * request that has its own {@code Accept-Encoding} or a {@code Range}, and the response to it.
 */
public class CompressionInterceptor implements Interceptor {
  /** One content coding. */
  public interface DecompressionAlgorithm {
    /** Returns the coding's name in {@code Accept-Encoding} and {@code Content-Encoding}. */
    String getEncoding();

    /** Returns the decoded bytes. Closing them closes {@code compressedSource}. */
    Source decompress(BufferedSource compressedSource);
  }

  private final DecompressionAlgorithm[] algorithms;
  private final String acceptEncoding;

  /** Offers the codings in this order. With none, the client's own gzip stays in charge. */
  public CompressionInterceptor(DecompressionAlgorithm... algorithms) {
    this.algorithms = algorithms.clone();
    String[] names = new String[algorithms.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = algorithms[i].getEncoding();
    }
    this.acceptEncoding = String.join(", ", names);
  }

  public final DecompressionAlgorithm[] getAlgorithms() {
    return algorithms.clone();
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Request request = chain.request();
    // The bytes of a range are those of the coded body, so a part could not be decoded.
    if (algorithms.length == 0
        || request.header("Accept-Encoding") != null
        || request.header("Range") != null) {
      return chain.proceed(request);
    }
    Response response =
        chain.proceed(request.newBuilder().header("Accept-Encoding", acceptEncoding).build());
    if (BodyPresence.isPossible(response)) {
      // Different lines are several codings, of which undoing one would pass garbage as plain.
      // Equal lines come from a proxy that repeats the field.
      Set<String> codings = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      codings.addAll(response.headers("Content-Encoding"));
      codings.remove("identity");
      String coding = String.join(",", codings);
      for (DecompressionAlgorithm algorithm : algorithms) {
        if (algorithm.getEncoding().equalsIgnoreCase(coding)) {
          return decode(response, algorithm);
        }
      }
    }
    return response;
  }

  private static Response decode(Response response, DecompressionAlgorithm algorithm) {
    BufferedSource plain = Okio.buffer(new Decoded(response.body().source(), algorithm));
    return response
        .newBuilder()
        .removeHeader("Content-Encoding")
        .removeHeader("Content-Length")
        .body(ResponseBody.create(plain, response.body().contentType(), -1))
        .build();
  }

  /** Starts the decoder at the first read, and ends only when the encoded body has. */
  private static final class Decoded extends ForwardingSource {
    /** Enough for a checksum or a line break that a decoder leaves, and too few for a frame. */
    private static final int MAX_TRAILING_BYTES = 8;

    private final BufferedSource encoded;
    private final DecompressionAlgorithm algorithm;
    private volatile @Nullable Source decoder;

    Decoded(BufferedSource encoded, DecompressionAlgorithm algorithm) {
      super(encoded);
      this.encoded = encoded;
      this.algorithm = algorithm;
    }

    @Override
    public long read(Buffer sink, long byteCount) throws IOException {
      Source source = decoder;
      if (source == null) {
        // Servers label empty bodies with a coding too, and browsers accept that.
        if (encoded.exhausted()) {
          return -1;
        }
        source = algorithm.decompress(encoded);
        decoder = source;
      }
      long count = source.read(sink, byteCount);
      // Meeting the end frees the connection, completes a cache entry and shows a cut body.
      if (count == -1 && encoded.isOpen() && encoded.request(MAX_TRAILING_BYTES + 1)) {
        throw new IOException("body goes on after the end of its " + algorithm.getEncoding());
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      Source source = decoder;
      try (encoded) {
        if (source != null) {
          source.close();
        }
      }
    }
  }
}
