package dev.tern.forwarders.metadata;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What Kotlin must be told of a method, and its class file does not say. */
public final class Provenance {
  /** A method or constructor, by its class's internal name and its parameters' descriptors. */
  public record Method(String owner, String name, String parameters) {
    public static Method of(String owner, String name, String descriptor) {
      return new Method(
          owner.replace('.', '/'), name, descriptor.substring(1, descriptor.indexOf(')')));
    }
  }

  /** The method that another only calls. It has {@code skipped} more parameters at the front. */
  record Origin(Method method, int skipped) {}

  final Map<Method, Origin> origins = new LinkedHashMap<>();
  final Map<Method, List<String>> names = new HashMap<>();
  final Map<Method, Set<Integer>> defaults = new HashMap<>();

  public void forwards(Method method, Method target, int skipped) {
    origins.put(method, new Origin(target, skipped));
  }

  public void hasNames(Method method, List<String> parameterNames) {
    names.put(method, parameterNames);
  }

  /** Notes the positions of the parameters that have default values. */
  public void hasDefaults(Method method, Set<Integer> positions) {
    defaults.put(method, positions);
  }
}
