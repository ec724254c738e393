/** Runs a mock server around JUnit 4 tests. */
@NullMarked
package mockwebserver3.junit4;

import org.jspecify.annotations.NullMarked;
