package okhttp3.internal.concurrent;

/** Libraries name a debug logger after this class. Tern has no such scheduler to log. */
public final class TaskRunner {
  private TaskRunner() {}
}
