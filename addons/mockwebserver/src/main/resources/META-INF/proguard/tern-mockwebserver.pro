# Only @StartStop needs JUnit 5, which is optional.
-dontwarn org.junit.jupiter.**
-dontwarn org.junit.platform.**
