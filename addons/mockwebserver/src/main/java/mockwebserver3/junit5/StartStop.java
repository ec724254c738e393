package mockwebserver3.junit5;

import dev.tern.mockwebserver.internal.StartStopExtension;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Starts the {@link mockwebserver3.MockWebServer} in this field before each test and closes it
 * afterwards. A static field's server lasts for the whole class.
 */
@Target(ElementType.FIELD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(StartStopExtension.class)
public @interface StartStop {}
