package okhttp3;

import dev.tern.internal.call.EngineCall;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.jvm.functions.Function0;
import kotlin.reflect.KClass;

/** The bodies of {@link Call}'s members that compute a tag. See forwarders.txt. */
final class CallTags {
  private CallTags() {}

  static <T> T tag(Call call, KClass<T> type, Function0<? extends T> computeIfAbsent) {
    return tag(call, JvmClassMappingKt.getJavaObjectType(type), computeIfAbsent);
  }

  /** Threads that race may each compute a tag, and all get the one that was first. */
  static <T> T tag(Call call, Class<T> type, Function0<? extends T> computeIfAbsent) {
    EngineCall engine = EngineCall.behind(call);
    T present = (engine != null ? engine : call).tag(type);
    if (present != null) {
      return present;
    }
    if (engine == null) {
      throw new UnsupportedOperationException(call.getClass().getName() + " cannot keep a tag");
    }
    return engine.tagIfAbsent(type, computeIfAbsent.invoke());
  }
}
