package okhttp3.internal;

/** Host names, under OkHttp 4's name. */
public final class HostnamesKt extends _HostnamesCommonKt {
  private HostnamesKt() {}
}
