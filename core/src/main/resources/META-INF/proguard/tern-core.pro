# R8 and ProGuard read these rules from the jar, so an app needs none of its own.

# Annotations that only compilers read: Tern's, and those of Okio 1.
-dontwarn org.jspecify.annotations.**
-dontwarn javax.annotation.**
-dontwarn org.codehaus.mojo.animal_sniffer.*

# Unix domain sockets are used on the JVM alone.
-dontwarn java.net.UnixDomainSocketAddress

# Iterating Headers makes pairs by reflection, and the app may make none itself.
-keep class kotlin.Pair { <init>(java.lang.Object, java.lang.Object); }

# RawUpgrades makes this class by reflection. Only the kotlin jar has it, and an older Okio lacks its socket.
-keep class dev.tern.internal.call.UpgradedSocket$Maker { <init>(); }
-dontwarn okio.Socket

# Field updaters find these by name.
-keepclassmembers class dev.tern.internal.io.Alarm { volatile <fields>; }

# The methods of a TLS provider that the app bundles are found by name.
-keepclassmembers class * extends javax.net.ssl.SSLSocket {
  public *** getApplicationProtocol();
  public *** getAlpnSelectedProtocol();
  public *** setAlpnProtocols(byte[]);
  public *** setUseSessionTickets(boolean);
  public *** setHostname(java.lang.String);
}

# Android finds this method by name when Tern asks it for a verified chain.
-keepclassmembers class * implements javax.net.ssl.X509TrustManager {
  public java.util.List checkServerTrusted(java.security.cert.X509Certificate[], java.lang.String, java.lang.String);
}

# With -adaptresourcefilenames, the IDNA table and the public suffixes would move with a package above them.
-keeppackagenames dev.tern, dev.tern.internal, dev.tern.internal.url
