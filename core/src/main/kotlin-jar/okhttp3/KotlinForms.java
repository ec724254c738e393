package okhttp3;

import static kotlin.jvm.JvmClassMappingKt.getJavaObjectType;

import kotlin.jvm.functions.Function1;
import kotlin.reflect.KClass;
import org.jspecify.annotations.Nullable;

/** Members that take Kotlin's form of a class or a function, and pass on Java's. */
final class KotlinForms {
  private KotlinForms() {}

  static <T> @Nullable T tag(Call call, KClass<T> type) {
    return call.tag(getJavaObjectType(type));
  }

  static <T> @Nullable T tag(Request request, KClass<T> type) {
    return request.tag(getJavaObjectType(type));
  }

  static <T> Request.Builder tag(Request.Builder builder, KClass<T> type, @Nullable T tag) {
    return builder.tag(getJavaObjectType(type), tag);
  }

  static Interceptor interceptor(Function1<? super Interceptor.Chain, Response> block) {
    return block::invoke;
  }

  static OkHttpClient.Builder addInterceptor(
      OkHttpClient.Builder builder, Function1<? super Interceptor.Chain, Response> block) {
    return builder.addInterceptor(interceptor(block));
  }

  static OkHttpClient.Builder addNetworkInterceptor(
      OkHttpClient.Builder builder, Function1<? super Interceptor.Chain, Response> block) {
    return builder.addNetworkInterceptor(interceptor(block));
  }
}
