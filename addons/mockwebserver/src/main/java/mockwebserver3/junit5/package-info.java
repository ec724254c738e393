/** Runs a mock server around JUnit 5 tests. */
@NullMarked
package mockwebserver3.junit5;

import org.jspecify.annotations.NullMarked;
