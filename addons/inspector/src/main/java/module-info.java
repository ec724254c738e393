/** Records a client's calls, and shows them in a local page. */
module dev.tern.inspector {
  requires transitive okhttp3;
  requires java.logging;
  requires static org.jspecify;

  exports dev.tern.inspector;
}
