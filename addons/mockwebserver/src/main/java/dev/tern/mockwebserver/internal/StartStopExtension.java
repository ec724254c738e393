package dev.tern.mockwebserver.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import mockwebserver3.MockWebServer;
import mockwebserver3.junit5.StartStop;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Runs the servers in {@link StartStop} fields. */
public final class StartStopExtension
    implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(StartStopExtension.class);

  @Override
  public void beforeAll(ExtensionContext context) throws Exception {
    start(context, context.getRequiredTestClass(), null);
  }

  @Override
  public void beforeEach(ExtensionContext context) throws Exception {
    for (Object instance : context.getRequiredTestInstances().getAllInstances()) {
      start(context, instance.getClass(), instance);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    startedBy(context).forEach(MockWebServer::close);
  }

  @Override
  public void afterAll(ExtensionContext context) {
    startedBy(context).forEach(MockWebServer::close);
  }

  /** Starts the servers of {@code instance}, or the static ones if it is null. */
  private static void start(ExtensionContext context, Class<?> type, @Nullable Object instance)
      throws Exception {
    for (Field field : AnnotationSupport.findAnnotatedFields(type, StartStop.class)) {
      if (Modifier.isStatic(field.getModifiers()) != (instance == null)) {
        continue;
      }
      // A test's module is open to JUnit, and not to us.
      Object value = ReflectionSupport.tryToReadFieldValue(field, instance).get();
      if (value instanceof MockWebServer server) {
        startedBy(context).add(server);
        server.start();
      } else if (value != null) {
        throw new ExtensionConfigurationException(
            "@StartStop needs a mockwebserver3.MockWebServer, but is on " + field);
      }
    }
  }

  /** A store also shows its parents' entries, so each context has a key of its own. */
  @SuppressWarnings("unchecked")
  private static List<MockWebServer> startedBy(ExtensionContext context) {
    ExtensionContext.Store store = context.getStore(NAMESPACE);
    List<MockWebServer> servers = (List<MockWebServer>) store.get(context.getUniqueId());
    if (servers == null) {
      servers = new ArrayList<>();
      store.put(context.getUniqueId(), servers);
    }
    return servers;
  }
}
