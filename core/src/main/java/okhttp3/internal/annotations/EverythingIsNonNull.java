package okhttp3.internal.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Source written for OkHttp 3 puts this on callbacks. It has no effect at run time. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface EverythingIsNonNull {}
