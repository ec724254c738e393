package org.example.apps;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import okhttp3.Request;
import okhttp3.logging.HttpLoggingInterceptor;
import org.mockito.Mockito;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** Looks at the API as frameworks do. Takes the folders of its classes. */
@SuppressWarnings("ReturnValueIgnored")
public final class ReflectingApp {
  private ReflectingApp() {}

  /** Each of these loads the types that the members mention. */
  private static void reflect(Class<?> type) {
    Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getMethods())
        .flatMap(Stream::of)
        .forEach(member -> member.getGenericParameterTypes());
    Stream.of(type.getDeclaredFields()).forEach(field -> field.getGenericType());
    Stream.of(type.getDeclaredClasses()).forEach(nested -> nested.getEnclosingClass());
  }

  public static void main(String[] arguments) throws Exception {
    ClassLoader loader = ReflectingApp.class.getClassLoader();
    System.out.println("Kotlin: " + loader.getResource("kotlin/Unit.class"));
    for (String folder : arguments) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.toList()) {
          String name =
              Path.of(folder).relativize(file).toString().replace(File.separatorChar, '.');
          if (name.matches("(okhttp3|mockwebserver3)\\..*(?<!-info)\\.class")) {
            reflect(Class.forName(name.substring(0, name.lastIndexOf('.')), true, loader));
            System.out.println("reflected");
          }
        }
      }
    }

    Request request = Mockito.mock(Request.class);
    Mockito.when(request.method()).thenReturn("mocked");
    System.out.println(request.method());
    try (var spring = new AnnotationConfigApplicationContext(HttpLoggingInterceptor.class)) {
      System.out.println(spring.getBean(HttpLoggingInterceptor.class).getLevel());
    }
    Request real = new Request.Builder().url("http://example.com/").header("a", "b").build();
    System.out.println(new ObjectMapper().writeValueAsString(real));
    System.out.println(new ObjectMapper().writeValueAsString(real.headers()));
  }
}
