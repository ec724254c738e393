package dev.tern.cli;

import dev.tern.internal.platform.Product;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.UnmatchedArgumentException;

/** The flags of one command. docs/cli.md describes each, and a test keeps the two in step. */
@Command(
    name = "tern",
    separator = " ",
    sortOptions = false,
    usageHelpWidth = 100,
    customSynopsis = {"tern [options] URL...", "       tern demo [--inspect] [--har FILE]"},
    description = {
      "Fetches URLs. Flags, output and exit codes follow curl.",
      "'tern demo' shows real calls against a server of its own, with no network.",
      ""
    })
final class Options {
  static final String VERSION = "tern " + Product.VERSION;

  /** The flags that add to the body, whose order among one another counts. */
  enum DataFlag {
    TEXT,
    BINARY,
    RAW,
    JSON
  }

  record Data(DataFlag flag, String argument) {}

  final List<Data> data = new ArrayList<>();

  @Parameters(paramLabel = "URL", hidden = true)
  List<String> urls = new ArrayList<>();

  @Option(
      names = {"-X", "--request"},
      paramLabel = "METHOD",
      order = 10,
      description = "Use this method")
  @Nullable String method;

  @Option(
      names = {"-H", "--header"},
      paramLabel = "HEADER",
      order = 11,
      description = "Add 'Name: value', or the lines of @FILE")
  List<String> headers = new ArrayList<>();

  @Option(
      names = {"-d", "--data"},
      paramLabel = "DATA",
      order = 12,
      description = "POST form data, or @FILE without its line breaks")
  void addText(String argument) {
    data.add(new Data(DataFlag.TEXT, argument));
  }

  @Option(
      names = "--data-binary",
      paramLabel = "DATA",
      order = 13,
      description = "POST data, or @FILE as it is")
  void addBinary(String argument) {
    data.add(new Data(DataFlag.BINARY, argument));
  }

  @Option(
      names = "--data-raw",
      paramLabel = "DATA",
      order = 14,
      description = "POST data, even if it starts with @")
  void addRaw(String argument) {
    data.add(new Data(DataFlag.RAW, argument));
  }

  @Option(
      names = "--json",
      paramLabel = "DATA",
      order = 15,
      description = "POST JSON, or @FILE, and accept JSON")
  void addJson(String argument) {
    data.add(new Data(DataFlag.JSON, argument));
  }

  @Option(
      names = {"-F", "--form"},
      paramLabel = "NAME=VALUE",
      order = 16,
      description = "POST a multipart field; NAME=@FILE attaches a file")
  List<String> form = new ArrayList<>();

  @Option(
      names = {"-T", "--upload-file"},
      paramLabel = "FILE",
      order = 17,
      description = "PUT a file")
  List<String> uploads = new ArrayList<>();

  @Option(
      names = {"-I", "--head"},
      order = 18,
      description = "Send HEAD and print the headers")
  boolean head;

  @Option(
      names = {"-L", "--location"},
      order = 19,
      description = "Follow redirects")
  boolean follow;

  @Option(names = "--compressed", order = 20, description = "Ask for gzip")
  boolean compressed;

  @Option(
      names = {"-u", "--user"},
      paramLabel = "USER:PASSWORD",
      order = 21,
      description = "Authenticate, by default with Basic")
  @Nullable String user;

  @Option(names = "--digest", order = 22, description = "Authenticate with Digest")
  boolean digest;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = 30,
      description = "Write to a file")
  List<String> outputs = new ArrayList<>();

  @Option(
      names = {"-C", "--continue-at"},
      paramLabel = "OFFSET",
      order = 31,
      description = "Resume a download; - means where the file ends")
  @Nullable String continueAt;

  @Option(
      names = {"-i", "--include"},
      order = 32,
      description = "Print the headers before the body")
  boolean include;

  @Option(
      names = {"-f", "--fail"},
      order = 33,
      description = "Exit with 22, and print no body, on a status of 400 or more")
  boolean fail;

  @Option(
      names = {"-s", "--silent"},
      order = 34,
      description = "Show no progress and no errors")
  boolean silent;

  @Option(
      names = {"-S", "--show-error"},
      order = 35,
      description = "Show errors despite -s")
  boolean showError;

  @Option(
      names = {"-v", "--verbose"},
      order = 36,
      description = "Show connections and headers on standard error")
  boolean verbose;

  @Option(
      names = {"-#", "--progress-bar"},
      order = 37,
      description = "Show progress even off a terminal")
  boolean progressBar;

  @Option(
      names = {"-m", "--max-time"},
      paramLabel = "SECONDS",
      order = 40,
      converter = Quantities.Seconds.class,
      description = "Limit the time for each URL")
  Duration maxTime = Duration.ZERO;

  @Option(
      names = "--connect-timeout",
      paramLabel = "SECONDS",
      order = 41,
      converter = Quantities.Seconds.class,
      description = "Limit the time to connect")
  Duration connectTimeout = Duration.ZERO;

  @Option(
      names = "--retry",
      paramLabel = "COUNT",
      order = 42,
      converter = Quantities.Count.class,
      description = "Retry passing failures, if that is safe")
  int retries;

  @Option(
      names = "--limit-rate",
      paramLabel = "RATE",
      order = 43,
      converter = Quantities.Rate.class,
      description = "Limit bytes per second, as in 200K or 1M")
  long bytesPerSecond;

  @Option(
      names = {"-b", "--cookie"},
      paramLabel = "DATA|FILE",
      order = 50,
      description = "Send 'name=value', or the cookies of a file")
  List<String> cookies = new ArrayList<>();

  @Option(
      names = {"-c", "--cookie-jar"},
      paramLabel = "FILE",
      order = 51,
      description = "Save cookies to a file")
  @Nullable String cookieJar;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      order = 52,
      description = "Keep an HTTP cache in a folder")
  @Nullable String cache;

  @Option(
      names = "--har",
      paramLabel = "FILE",
      order = 80,
      description = "Save the traffic as HAR, without credentials")
  @Nullable String har;

  @Option(
      names = "--inspect",
      order = 81,
      description = "Show the traffic in a local page, until Ctrl-C")
  boolean inspect;

  @Option(names = "--http1.1", order = 60, description = "Speak only HTTP/1.1")
  boolean http1;

  @Option(
      names = "--http2-prior-knowledge",
      order = 61,
      description = "Speak HTTP/2 in the clear too")
  boolean priorKnowledge;

  @Option(
      names = {"-x", "--proxy"},
      paramLabel = "URL",
      order = 62,
      description = "Use an http://, https:// or socks5:// proxy")
  @Nullable String proxy;

  @Option(
      names = "--unix-socket",
      paramLabel = "PATH",
      order = 63,
      description = "Connect to a Unix domain socket")
  @Nullable String unixSocket;

  @Option(
      names = {"-k", "--insecure"},
      order = 70,
      description = "Accept any certificate")
  boolean insecure;

  @Option(
      names = "--cacert",
      paramLabel = "FILE",
      order = 71,
      description = "Trust only these authorities")
  @Nullable String authorities;

  @Option(
      names = {"-E", "--cert"},
      paramLabel = "FILE",
      order = 72,
      description = "Present this client certificate")
  @Nullable String certificate;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      order = 73,
      description = "The key of --cert, if it is in a file of its own")
  @Nullable String key;

  @Option(
      names = "--pinnedpubkey",
      paramLabel = "PINS",
      order = 74,
      description = "Require the key 'sha256//BASE64', or a file's")
  @Nullable String pins;

  @Option(
      names = {"-h", "--help"},
      order = 90,
      description = "Show this help")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      order = 91,
      description = "Show the version")
  boolean version;

  /** Fills in these options, and returns the parser for its help text. */
  CommandLine parse(String... arguments) throws Failure {
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].indexOf('\ufffd') >= 0) {
        throw Failure.usage(
            "Argument " + (i + 1) + " is not text in this locale: use a UTF-8 locale, or @FILE");
      }
    }
    CommandLine parser =
        new CommandLine(this)
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setAllowOptionsAsOptionParameters(true)
            .setUsageHelpLongOptionsMaxWidth(30);
    try {
      parser.parseArgs(arguments);
    } catch (UnmatchedArgumentException e) {
      // What follows an equals sign, or a short flag's letter, may be a secret.
      String flag = e.getUnmatched().get(0).replaceFirst("(?s)^(--[^=]*|-[^=]?).*", "$1");
      refuse(
          parser.getCommandSpec().optionsMap().containsKey(flag),
          "Put a space between " + flag + " and its value, not an equals sign");
      throw Failure.usage("Unknown option " + flag + "; 'tern --help' lists the options");
    } catch (ParameterException e) {
      throw Failure.usage(Failure.reason(e));
    }
    return parser;
  }

  /** Refuses flags that contradict one another. */
  void check() throws Failure {
    refuse(urls.isEmpty(), "No URL given; try 'tern --help' or 'tern demo'");
    int bodies = (data.isEmpty() ? 0 : 1) + (form.isEmpty() ? 0 : 1) + (uploads.isEmpty() ? 0 : 1);
    refuse(bodies > 1, "Choose one kind of body: data (-d, --json), a form (-F) or a file (-T)");
    refuse(bodies > 0 && head, "-I sends HEAD, which cannot have a body");
    refuse(bodies > 0 && continueAt != null, "-C resumes downloads, and cannot go with a body");
    refuse(outputs.size() > urls.size(), "There are more -o files than URLs");
    refuse(uploads.size() > urls.size(), "There are more -T files than URLs");
    refuse(outputs.contains(""), "-o needs a file name");
    refuse(
        continueAt != null && (include || head) && !outputs.isEmpty(),
        "-C cannot go with -i or -I, which would put headers in the middle of the file");
    refuse("".equals(method), "-X needs a method");
    refuse("".equals(unixSocket), "--unix-socket needs a path");
    refuse(key != null && certificate == null, "--key needs --cert");
    refuse(http1 && priorKnowledge, "Choose one of --http1.1 and --http2-prior-knowledge");
    refuse(
        continueAt != null && !continueAt.matches("-|[0-9]{1,18}"),
        "-C takes a number of bytes, or - for the size of the output file");
  }

  /** Refuses flags that the demo would pass over. */
  static void checkDemo(CommandLine parser) throws Failure {
    for (OptionSpec option : parser.getParseResult().matchedOptions()) {
      String flag = option.longestName();
      refuse(
          !List.of("--inspect", "--har", "--silent").contains(flag),
          "'tern demo' does not take " + flag + "; a host of that name is http://demo");
    }
  }

  /** Returns the {@code -o} of the URL at {@code index}. */
  String output(int index) {
    return index < outputs.size() ? outputs.get(index) : "-";
  }

  /** Returns the {@code -T} of the URL at {@code index}. */
  @Nullable String upload(int index) {
    return index < uploads.size() ? uploads.get(index) : null;
  }

  private static void refuse(boolean mistaken, String message) throws Failure {
    if (mistaken) {
      throw Failure.usage(message);
    }
  }
}
