package org.example.apps;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.module.kotlin.KotlinModule;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KCallable;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KProperty;
import kotlin.reflect.jvm.ReflectJvmMapping;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.logging.HttpLoggingInterceptor;
import org.mockito.Mockito;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.KotlinDetector;

/** Looks at the API as frameworks do once they find Kotlin's reflection. Takes classes' names. */
public final class KotlinReflectingApp {
  private KotlinReflectingApp() {}

  public static void main(String[] arguments) throws Exception {
    for (String name : arguments) {
      KClass<?> type = JvmClassMappingKt.getKotlinClass(Class.forName(name));
      type.getNestedClasses().forEach(KClass::getObjectInstance);
      type.getConstructors().forEach(KotlinReflectingApp::resolve);
      type.getMembers().forEach(KotlinReflectingApp::resolve);
    }
    System.out.println("Kotlin: " + KotlinDetector.isKotlinType(Request.class));

    Response response = Mockito.mock(Response.class);
    Mockito.when(response.code()).thenReturn(418);
    System.out.println(response.code());
    try (var spring =
        new AnnotationConfigApplicationContext(HttpLoggingInterceptor.class, OkHttpClient.class)) {
      System.out.println(spring.getBean(HttpLoggingInterceptor.class).getLevel());
      System.out.println(spring.getBean(OkHttpClient.class).readTimeoutMillis());
    }
    ObjectMapper json = new ObjectMapper().registerModule(new KotlinModule.Builder().build());
    Request real = new Request.Builder().url("http://example.com/").header("a", "b").build();
    System.out.println(json.writeValueAsString(real.headers()));
    System.out.println(json.readValue(json.writeValueAsString(Protocol.HTTP_2), Protocol.class));
    System.out.println(json.writeValueAsString(real));
  }

  /** Each of these throws if the metadata names a method that the class lacks. */
  private static void resolve(KCallable<?> member) {
    member.getParameters().forEach(parameter -> parameter.getType().getClassifier());
    member.getReturnType().getClassifier();
    if (member instanceof KFunction<?> function) {
      ReflectJvmMapping.getJavaMethod(function);
    } else if (member instanceof KProperty<?> property) {
      ReflectJvmMapping.getJavaGetter(property);
    }
  }
}
