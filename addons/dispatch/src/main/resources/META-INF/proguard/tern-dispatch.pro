# Annotations that only compilers read.
-dontwarn org.jspecify.annotations.**

# Only ChainCallAdapterFactory needs Retrofit, which is optional.
-dontwarn retrofit2.**

# Retrofit reads a service method's type argument, which R8 erases unless the class is kept.
-keep,allowobfuscation,allowshrinking class dev.tern.dispatch.Chain
