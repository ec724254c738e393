/** Chains of background and UI steps for the work around calls. */
module dev.tern.dispatch {
  requires java.logging;
  requires static okhttp3;
  requires static retrofit2;
  requires static org.jspecify;

  exports dev.tern.dispatch;
}
