package dev.tern.swap;

/** An artifact in a Maven repository. The classifier is empty if it has none. */
public record Coordinates(String group, String name, String version, String classifier) {
  public static final String OKHTTP = "com.squareup.okhttp3";
  public static final String OKIO = "com.squareup.okio";
  public static final String TERN = "dev.tern";

  /** The classifier of Tern's jars with the full API. */
  public static final String KOTLIN = "kotlin";

  public Coordinates(String group, String name, String version) {
    this(group, name, version, "");
  }

  /** Returns the jar that holds the classes of this version of Okio. */
  static Coordinates okio(String version) {
    return new Coordinates(OKIO, Versions.atLeast(version, "3") ? "okio-jvm" : "okio", version);
  }

  /** Returns the file type of an artifact of OkHttp, Okio or Tern. */
  public String extension() {
    return name.equals("okhttp-android") ? "aar" : "jar";
  }

  public boolean isOkio() {
    return group.equals(OKIO) && (name.equals("okio") || name.equals("okio-jvm"));
  }

  public boolean isKotlinLibrary() {
    return group.equals("org.jetbrains.kotlin") && name.equals("kotlin-stdlib");
  }

  boolean isJetBrainsAnnotations() {
    return group.equals("org.jetbrains") && name.startsWith("annotations");
  }

  /** Returns whether this is OkHttp, a companion, or Tern's artifact for one of them. */
  public boolean isSwapped() {
    return Replacements.of(group, name) != null;
  }

  @Override
  public String toString() {
    return group + ":" + name + ":" + version + (classifier.isEmpty() ? "" : ":" + classifier);
  }
}
